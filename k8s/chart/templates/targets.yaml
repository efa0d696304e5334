{{- if .Values.targets.enabled }}
{{- $origin := printf "http://%s-origin:8080/" (include "stampede.name" .) }}
{{- $remap := printf "map %s %s %s\n" $origin $origin .Values.targets.proxy.plugin }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "stampede.metadata" (list . "proxy" "-proxy") | nindent 2 }}
data:
  remap.config: {{ quote $remap }}
{{- range $target, $port := include "stampede.targetPorts" . | fromYaml }}
{{- $own := deepCopy (get $.Values.targets $target) }}
{{- if eq $target "proxy" }}
{{- $_ := set $own "podAnnotations" (dict "checksum/remap" (sha256sum $remap)) }}
{{- end }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "stampede.metadata" (list $ $target (printf "-%s" $target)) | nindent 2 }}
spec:
  selector:
    {{- include "stampede.selector" (list $ $target) | nindent 4 }}
  ports:
    - {name: {{ $target }}, port: {{ $port }}, targetPort: {{ $target }}}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "stampede.metadata" (list $ $target (printf "-%s" $target)) | nindent 2 }}
spec:
  replicas: 1
  selector:
    matchLabels:
      {{- include "stampede.selector" (list $ $target) | nindent 6 }}
  template:
    {{- include "stampede.pod" (list $ $target $own) | nindent 4 }}
      containers:
        - name: {{ $target }}
          {{- include "stampede.container" (list $ $own) | nindent 10 }}
          ports:
            - {name: {{ $target }}, containerPort: {{ $port }}}
          readinessProbe:
            tcpSocket: {port: {{ $target }}}
            periodSeconds: 3
      {{- if eq $target "memcached" }}
          command: [memcached]
          args: [--port={{ $port }}, --memory-limit={{ int $own.megabytes }}, --conn-limit=16384]
      {{- else }}
          args:
            - serve
            - {{ $target }}
            - --listen=0.0.0.0:{{ $port }}
            - --threads=$(CPUS)
            {{- if eq $target "proxy" }}
            - --remap=/run/stampede/proxy/remap.config
            - --cache-size={{ $own.cacheSize }}
            {{- end }}
          env:
            {{- include "stampede.cpus" $ | nindent 12 }}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- if eq $target "proxy" }}
            - {name: remap, mountPath: /run/stampede/proxy, readOnly: true}
            {{- end }}
      volumes:
        - {name: tmp, emptyDir: {}}
        {{- if eq $target "proxy" }}
        - {name: remap, configMap: {name: {{ include "stampede.name" $ }}-proxy}}
        {{- end }}
      {{- end }}
{{- if $.Values.networkPolicy.enabled }}
{{ include "stampede.policy" (list $ $target) }}
  ingress:
    - ports: [{port: {{ $port }}}]
      from:
        {{- include "stampede.fromNodes" $ | nindent 8 }}
        {{- include "stampede.from" (list $ "job") | nindent 8 }}
        {{- if eq $target "origin" }}
        {{- include "stampede.from" (list $ "proxy") | nindent 8 }}
        {{- end }}
{{- end }}
{{- end }}
{{- end }}
