{{- $own := .Values.nodes }}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "stampede.metadata" (list . "node" "-node") | nindent 2 }}
spec:
  replicas: {{ $own.replicas }}
  {{- /* The coordinator refuses nodes of another version, so old ones are of no use during an upgrade. */}}
  strategy: {type: Recreate}
  selector:
    matchLabels:
      {{- include "stampede.selector" (list . "node") | nindent 6 }}
  template:
    {{- include "stampede.pod" (list . "node" $own) | nindent 4 }}
      {{- if $own.hostNetwork }}
      hostNetwork: true
      dnsPolicy: ClusterFirstWithHostNet
      {{- end }}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: {{ $own.spread }}
          labelSelector:
            matchLabels:
              {{- include "stampede.selector" (list . "node") | nindent 14 }}
      containers:
        - name: node
          {{- include "stampede.container" (list . $own) | nindent 10 }}
          args:
            - node
            - --join={{ include "stampede.seed" . }}
            - --bind=0.0.0.0:{{ $own.ports.cluster }}
            - --health=0.0.0.0:{{ $own.ports.health }}
            - --name=$(POD_NAME)
            - --threads=$(CPUS)
            {{- with $own.allowTargets }}
            - --allow-targets={{ join "," . }}
            {{- end }}
            {{- with $own.allowOrigin }}
            - --allow-origin={{ join "," . }}
            {{- end }}
            {{- include "stampede.memberArgs" (list . $own) | nindent 12 }}
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            {{- include "stampede.cpus" . | nindent 12 }}
            {{- with $own.env }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          ports:
            - {name: cluster, containerPort: {{ $own.ports.cluster }}}
            - {name: health, containerPort: {{ $own.ports.health }}}
          {{- include "stampede.probes" (list "health" "HTTP") | nindent 10 }}
          volumeMounts:
            {{- include "stampede.mounts" . | nindent 12 }}
      volumes:
        {{- include "stampede.volumes" (list . "node") | nindent 8 }}
