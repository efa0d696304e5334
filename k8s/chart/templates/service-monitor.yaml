{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "stampede.metadata" (list . "api" "") | nindent 2 }}
    {{- with .Values.serviceMonitor.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "stampede.selector" (list . "api") | nindent 6 }}
  endpoints:
    - port: api
      path: /metrics
      interval: {{ .Values.serviceMonitor.interval }}
      {{- if .Values.security.enabled }}
      scheme: https
      authorization:
        credentials: {name: {{ include "stampede.tokenSecret" . | quote }}, key: token}
      tlsConfig:
        serverName: {{ include "stampede.apiHost" . }}
        ca:
          secret: {name: {{ include "stampede.coordinatorSecret" . | quote }}, key: ca.crt}
      {{- end }}
{{- end }}
