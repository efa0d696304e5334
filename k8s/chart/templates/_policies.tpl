{{/* The ways in from the nodes, as NetworkPolicy peers. */}}
{{- define "stampede.fromNodes" -}}
- podSelector:
    matchLabels:
      {{- include "stampede.selector" (list . "node") | nindent 6 }}
{{- if .Values.nodes.hostNetwork }}
{{- range .Values.networkPolicy.hostRanges }}
- ipBlock: {cidr: {{ quote . }}}
{{- else }}
{{- fail "nodes.hostNetwork needs networkPolicy.hostRanges, or the NetworkPolicy would shut the nodes out." }}
{{- end }}
{{- end }}
{{- end }}

{{/* Takes (list $ component). */}}
{{- define "stampede.from" -}}
- podSelector:
    matchLabels:
      {{- include "stampede.selector" . | nindent 6 }}
{{- end }}

{{/* A policy up to its rules. Takes (list $ component). */}}
{{- define "stampede.policy" -}}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "stampede.metadata" (append . (printf "-%s" (last .))) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "stampede.selector" . | nindent 6 }}
  policyTypes: [Ingress]
{{- end }}
