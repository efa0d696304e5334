{{/* A pod template up to its containers. Takes (list $ component values). */}}
{{- define "stampede.pod" -}}
{{- $root := first . -}}
{{- $own := last . -}}
metadata:
  labels:
    {{- include "stampede.selector" (initial .) | nindent 4 }}
  {{- with $own.podAnnotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  automountServiceAccountToken: false
  {{- /* Service links would be variables named STAMPEDE_*, which the commands read as flags. */}}
  enableServiceLinks: false
  {{- /* Time to deliver the last report, save the run and leave. */}}
  terminationGracePeriodSeconds: 45
  securityContext:
    runAsNonRoot: true
    runAsUser: 10001
    runAsGroup: 10001
    fsGroup: 10001
    seccompProfile: {type: RuntimeDefault}
  {{- with $root.Values.image.pullSecrets }}
  imagePullSecrets:
    {{- range . }}
    - name: {{ quote . }}
    {{- end }}
  {{- end }}
  {{- range $field := list "nodeSelector" "tolerations" "affinity" }}
  {{- with get $own $field }}
  {{ $field }}:
    {{- toYaml . | nindent 4 }}
  {{- end }}
  {{- end }}
{{- end }}

{{/* What every container has. Takes (list $ values). */}}
{{- define "stampede.container" -}}
{{- $root := first . -}}
{{- $image := $root.Values.image -}}
image: {{ (last .).image | default (printf "%s:%s" $image.repository ($image.tag | default $root.Chart.AppVersion)) | quote }}
imagePullPolicy: {{ $image.pullPolicy }}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
resources:
  {{- toYaml (last .).resources | nindent 2 }}
{{- end }}

{{/* A variable with the CPUs that the container requests. With no limit, the JVM sees all of the host's. */}}
{{- define "stampede.cpus" -}}
- name: CPUS
  valueFrom:
    resourceFieldRef: {resource: requests.cpu}
{{- end }}

{{/* Takes (list port scheme). A saturated process answers late, and a restart would cost its run. */}}
{{- define "stampede.probes" -}}
startupProbe:
  httpGet: {path: /healthz, port: {{ first . }}, scheme: {{ last . }}}
  periodSeconds: 2
  timeoutSeconds: 5
  failureThreshold: 150
livenessProbe:
  httpGet: {path: /healthz, port: {{ first . }}, scheme: {{ last . }}}
  periodSeconds: 10
  timeoutSeconds: 10
  failureThreshold: 6
readinessProbe:
  httpGet: {path: /readyz, port: {{ first . }}, scheme: {{ last . }}}
  periodSeconds: 3
  timeoutSeconds: 5
{{- end }}

{{/* The mounts that go with stampede.volumes. Netty loads its native transports from /tmp. */}}
{{- define "stampede.mounts" -}}
- {name: tmp, mountPath: /tmp}
{{- if .Values.security.enabled }}
- {name: certs, mountPath: /run/stampede/certs, readOnly: true}
{{- end }}
{{- end }}

{{/* Takes (list $ component). Each gets only the keys that it needs, named as stampede certs names them. */}}
{{- define "stampede.volumes" -}}
{{- $root := first . -}}
{{- $component := last . -}}
- {name: tmp, emptyDir: {}}
{{- if $root.Values.security.enabled }}
- name: certs
  projected:
    defaultMode: 288
    sources:
      - secret:
          name: {{ include (eq $component "node" | ternary "stampede.nodeSecret" "stampede.coordinatorSecret") $root | quote }}
          items:
            - {key: ca.crt, path: ca.crt}
            {{- if ne $component "job" }}
            - {key: tls.crt, path: tls.crt}
            - {key: tls.key, path: tls.key}
            {{- end }}
      {{- if ne $component "node" }}
      - secret:
          name: {{ include "stampede.tokenSecret" $root | quote }}
          items:
            - {key: token, path: token}
      {{- end }}
{{- end }}
{{- end }}

{{/* A member's last arguments. Takes (list $ values). */}}
{{- define "stampede.memberArgs" -}}
- {{ (first .).Values.security.enabled | ternary "--certs=/run/stampede/certs" "--insecure" }}
{{- range (last .).extraArgs }}
- {{ quote . }}
{{- end }}
{{- end }}
