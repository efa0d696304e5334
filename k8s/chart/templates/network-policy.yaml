{{- if .Values.networkPolicy.enabled }}
{{ include "stampede.policy" (list . "coordinator") }}
  ingress:
    - ports: [{port: 7700}]
      from:
        {{- include "stampede.fromNodes" . | nindent 8 }}
    - ports: [{port: 7701}]
      from:
        {{- include "stampede.from" (list . "job") | nindent 8 }}
        {{- if .Values.serviceMonitor.enabled }}
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: {{ quote .Values.serviceMonitor.prometheusNamespace }}
        {{- end }}
        {{- with .Values.networkPolicy.apiClients }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
{{ include "stampede.policy" (list . "node") }}
  ingress:
    - ports: [{port: {{ .Values.nodes.ports.cluster }}}]
      from:
        {{- include "stampede.from" (list . "coordinator") | nindent 8 }}
        {{- include "stampede.fromNodes" . | nindent 8 }}
{{- end }}
