{{/* What every name starts with. It leaves room for the suffixes, and a Service's may not start with a digit. */}}
{{- define "stampede.name" -}}
{{- $name := .Release.Name | replace "." "-" -}}
{{- if or (not (contains "stampede" $name)) (regexMatch "^[0-9]" $name) -}}
{{- $name = printf "stampede-%s" $name -}}
{{- end -}}
{{- if gt (len $name) 40 -}}
{{- $name = printf "%s-%s" (trunc 33 $name) (sha256sum $name | trunc 6) -}}
{{- end -}}
{{- $name -}}
{{- end }}

{{/* The coordinator's pod, through the headless Service. Akka needs both sides to spell it alike. */}}
{{- define "stampede.seed" -}}
{{- $set := printf "%s-coordinator" (include "stampede.name" .) -}}
{{ $set }}-0.{{ $set }}.{{ .Release.Namespace }}.svc:7700
{{- end }}

{{- define "stampede.apiHost" -}}
{{ include "stampede.name" . }}.{{ .Release.Namespace }}.svc
{{- end }}

{{- define "stampede.coordinatorSecret" -}}
{{ .Values.security.coordinatorSecret | default (printf "%s-coordinator-tls" (include "stampede.name" .)) }}
{{- end }}

{{- define "stampede.nodeSecret" -}}
{{ .Values.security.nodeSecret | default (printf "%s-node-tls" (include "stampede.name" .)) }}
{{- end }}

{{- define "stampede.tokenSecret" -}}
{{ .Values.security.tokenSecret | default (printf "%s-token" (include "stampede.name" .)) }}
{{- end }}

{{/* Takes (list $ component). */}}
{{- define "stampede.selector" -}}
app.kubernetes.io/name: stampede
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{/* Takes (list $ component suffix). */}}
{{- define "stampede.metadata" -}}
{{- $root := first . -}}
name: {{ include "stampede.name" $root }}{{ last . }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  {{- include "stampede.selector" (initial .) | nindent 2 }}
{{- end }}

{{- define "stampede.targetPorts" -}}
memcached: 11211
origin: 8080
proxy: 3128
{{- end }}
