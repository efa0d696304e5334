{{- $security := .Values.security }}
{{- if $security.enabled }}
{{- if ne (empty $security.coordinatorSecret) (empty $security.nodeSecret) }}
{{- fail "security.coordinatorSecret and security.nodeSecret must come from one CA. Give both or neither." }}
{{- end }}

{{- if not $security.coordinatorSecret }}
{{- $data := dict
  "coordinator" (lookup "v1" "Secret" .Release.Namespace (include "stampede.coordinatorSecret" .)).data
  "node" (lookup "v1" "Secret" .Release.Namespace (include "stampede.nodeSecret" .)).data }}
{{- /* The CA's key is not kept, so if either certificate is missing, both are made anew. */}}
{{- if not (and $data.coordinator $data.node) }}
{{- $days := 3650 }}
{{- $name := include "stampede.name" . }}
{{- $addresses := list "127.0.0.1" "::1" }}
{{- $names := list "localhost" $name (printf "%s.%s" $name .Release.Namespace) (include "stampede.apiHost" .) }}
{{- range $security.hosts }}
{{- if regexMatch "^[0-9.]+$|:" . }}{{ $addresses = append $addresses . }}{{ else }}{{ $names = append $names . }}{{ end }}
{{- end }}
{{- $ca := genCA "Stampede CA" $days }}
{{- range $role, $issued := dict
  "coordinator" (genSignedCert "Stampede coordinator" $addresses $names $days $ca)
  "node" (genSignedCert "Stampede node" nil nil $days $ca) }}
{{- $_ := set $data $role (dict "ca.crt" (b64enc $ca.Cert) "tls.crt" (b64enc $issued.Cert) "tls.key" (b64enc $issued.Key)) }}
{{- end }}
{{- end }}
{{- range $role, $files := $data }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "stampede.metadata" (list $ $role (printf "-%s-tls" $role)) | nindent 2 }}
type: kubernetes.io/tls
data:
  {{- toYaml $files | nindent 2 }}
{{- end }}
{{- end }}

{{- if not $security.tokenSecret }}
{{- $kept := lookup "v1" "Secret" .Release.Namespace (include "stampede.tokenSecret" .) }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "stampede.metadata" (list . "coordinator" "-token") | nindent 2 }}
data:
  token: {{ dig "data" "token" (randAlphaNum 43 | b64enc) $kept | quote }}
{{- end }}
{{- end }}
