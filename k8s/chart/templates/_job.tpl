{{- define "stampede.firstPlan" -}}
{{- $name := include "stampede.name" . -}}
name: first-run
workloads:
  - name: web
    rate: 200/s
    polygraph:
      origins: [{{ $name }}-origin:8080]
      proxies: [{{ $name }}-proxy:3128]
      hit_ratio: 55%
      popularity: {model: zipf}
  - name: kv
    rate: 2k/s
    memcached:
      servers: [{{ $name }}-memcached:11211]
phases:
  - {name: ramp, duration: 10s, load: 10%..100%, measured: false}
  - {name: steady, duration: 30s}
{{ end }}

{{/* What the Job submits, as JSON: its command, its file, the files to put in a ConfigMap, its id and its nodes. */}}
{{- define "stampede.submission" -}}
{{- $job := .Values.job -}}
{{- $existing := $job.existingConfigMap -}}
{{- if gt (list $job.plan $job.campaign $existing.name | compact | len) 1 -}}
{{- fail "Give only one of job.plan, job.campaign and job.existingConfigMap.name." -}}
{{- end -}}
{{- $submission := dict "command" "run" "file" "plan.yaml" "files" (deepCopy $job.files) -}}
{{- if $existing.name -}}
{{- if or (not $job.id) $job.files -}}
{{- fail "job.existingConfigMap needs a job.id, and takes no job.files." -}}
{{- end -}}
{{- $submission = dict "command" $existing.command "file" $existing.key -}}
{{- else if $job.campaign -}}
{{- $_ := set $submission "command" "campaign" -}}
{{- $_ := set $submission "file" "campaign.yaml" -}}
{{- $_ := set $submission.files "campaign.yaml" $job.campaign -}}
{{- else if or $job.plan .Values.targets.enabled -}}
{{- $_ := set $submission.files "plan.yaml" ($job.plan | default (include "stampede.firstPlan" .)) -}}
{{- else -}}
{{- fail "The Job has nothing to run. Give job.plan, job.campaign or job.existingConfigMap.name, or set targets.enabled." -}}
{{- end -}}
{{- $digest := list $submission.files $job.extraArgs | toJson | sha256sum | trunc 8 -}}
{{- /* A number from a values file arrives as a float. */ -}}
{{- $id := kindIs "string" $job.id | ternary $job.id (int64 $job.id | toString) -}}
{{- $_ := set $submission "id" ($id | default (printf "job-%s" $digest)) -}}
{{- $_ := set $submission "digest" $digest -}}
{{- $_ := set $submission "nodes" ($job.nodes | default .Values.nodes.replicas) -}}
{{- if or (not $submission.nodes) (gt (int $submission.nodes) (int .Values.nodes.replicas)) -}}
{{- fail "The Job would wait for more nodes than nodes.replicas gives it." -}}
{{- end -}}
{{- toJson $submission -}}
{{- end }}

{{- define "stampede.jobPod" -}}
{{- $own := .Values.job -}}
{{- $name := include "stampede.name" . -}}
{{- $submission := include "stampede.submission" . | fromJson -}}
{{ include "stampede.pod" (list . "job" $own) }}
  restartPolicy: Never
  {{- if .Values.targets.enabled }}
  {{- /* A run against a target that is still starting would abort, and is never tried again. */}}
  initContainers:
    - name: await-targets
      {{- include "stampede.container" (list . $own) | nindent 6 }}
      command:
        - timeout
        - "600"
        - bash
        - -c
        - for target; do echo "Waiting for $target"; until (exec 3<>"/dev/tcp/$target") 2>/dev/null; do sleep 1; done; done
        - await-targets
      args:
        {{- range $target, $port := include "stampede.targetPorts" . | fromYaml }}
        - {{ $name }}-{{ $target }}/{{ $port }}
        {{- end }}
  {{- end }}
  containers:
    - name: job
      {{- include "stampede.container" (list . $own) | nindent 6 }}
      args:
        - {{ $submission.command }}
        - /run/stampede/job/{{ $submission.file }}
        - {{ eq $submission.command "run" | ternary "--run-id" "--id" }}={{ $submission.id }}
        - --nodes={{ $submission.nodes }}
        - --wait={{ $own.wait }}
        - --out=/tmp/results
        - --coordinator={{ .Values.security.enabled | ternary "https" "http" }}://{{ include "stampede.apiHost" . }}:7701
        {{- if .Values.security.enabled }}
        - --certs=/run/stampede/certs
        {{- end }}
        {{- range $own.extraArgs }}
        - {{ quote . }}
        {{- end }}
      {{- with $own.env }}
      env:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      volumeMounts:
        - {name: files, mountPath: /run/stampede/job, readOnly: true}
        {{- include "stampede.mounts" . | nindent 8 }}
  volumes:
    - name: files
      configMap: {name: {{ $own.existingConfigMap.name | default (printf "%s-job-%s" $name $submission.digest) | quote }}}
    {{- include "stampede.volumes" (list . "job") | nindent 4 }}
{{- end }}

{{/* A Job's pod cannot be changed, so another pod makes another Job. */}}
{{- define "stampede.jobSuffix" -}}
-job-{{ include "stampede.jobPod" . | sha256sum | trunc 8 }}
{{- end }}
