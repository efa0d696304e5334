{{- $own := .Values.coordinator }}
apiVersion: v1
kind: Service
metadata:
  {{- include "stampede.metadata" (list . "coordinator" "-coordinator") | nindent 2 }}
spec:
  clusterIP: None
  {{- /* Nodes deliver their last reports to a coordinator that is stopping, and so no longer ready. */}}
  publishNotReadyAddresses: true
  selector:
    {{- include "stampede.selector" (list . "coordinator") | nindent 4 }}
  ports:
    - {name: cluster, port: 7700, targetPort: cluster}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "stampede.metadata" (list . "api" "") | nindent 2 }}
spec:
  selector:
    {{- include "stampede.selector" (list . "coordinator") | nindent 4 }}
  ports:
    - {name: api, port: 7701, targetPort: api}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "stampede.metadata" (list . "coordinator" "-coordinator") | nindent 2 }}
spec:
  replicas: 1
  serviceName: {{ include "stampede.name" . }}-coordinator
  {{- /* Otherwise a pod that never became ready would block the upgrade that mends it. */}}
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      {{- include "stampede.selector" (list . "coordinator") | nindent 6 }}
  template:
    {{- include "stampede.pod" (list . "coordinator" $own) | nindent 4 }}
      containers:
        - name: coordinator
          {{- include "stampede.container" (list . $own) | nindent 10 }}
          args:
            - coordinator
            - --bind=0.0.0.0:7700
            - --advertise={{ include "stampede.seed" . }}
            - --api=0.0.0.0:7701
            - --data=/var/lib/stampede/data
            {{- include "stampede.memberArgs" (list . $own) | nindent 12 }}
          {{- with $own.env }}
          env:
            {{- toYaml . | nindent 12 }}
          {{- end }}
          ports:
            - {name: cluster, containerPort: 7700}
            - {name: api, containerPort: 7701}
          {{- include "stampede.probes" (list "api" (.Values.security.enabled | ternary "HTTPS" "HTTP")) | nindent 10 }}
          volumeMounts:
            - {name: results, mountPath: /var/lib/stampede}
            {{- include "stampede.mounts" . | nindent 12 }}
      volumes:
        {{- include "stampede.volumes" (list . "coordinator") | nindent 8 }}
  {{- if not $own.storage.persistent }}
        - {name: results, emptyDir: {sizeLimit: {{ quote $own.storage.size }}}}
  {{- else }}
  volumeClaimTemplates:
    - apiVersion: v1
      kind: PersistentVolumeClaim
      metadata: {name: results}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $own.storage.className }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: {storage: {{ quote $own.storage.size }}}
  {{- end }}
