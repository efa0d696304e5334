# Rendered from the chart by k8s/render. docs/deploy.md says how to apply it.
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: stampede-coordinator
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: coordinator
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: stampede
      app.kubernetes.io/instance: "stampede"
      app.kubernetes.io/component: coordinator
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 7700}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: node
    - ports: [{port: 7701}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: job
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: stampede-node
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: node
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: stampede
      app.kubernetes.io/instance: "stampede"
      app.kubernetes.io/component: node
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: coordinator
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: node
---
apiVersion: v1
kind: Service
metadata:
  name: stampede-coordinator
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: coordinator
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: coordinator
  ports:
    - {name: cluster, port: 7700, targetPort: cluster}
---
apiVersion: v1
kind: Service
metadata:
  name: stampede
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: api
spec:
  selector:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: coordinator
  ports:
    - {name: api, port: 7701, targetPort: api}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: stampede-node
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: node
spec:
  replicas: 2
  strategy: {type: Recreate}
  selector:
    matchLabels:
      app.kubernetes.io/name: stampede
      app.kubernetes.io/instance: "stampede"
      app.kubernetes.io/component: node
  template:
    metadata:
      labels:
        app.kubernetes.io/name: stampede
        app.kubernetes.io/instance: "stampede"
        app.kubernetes.io/component: node
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: node
      containers:
        - name: node
          image: "stampede:0.1.0"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 1
              memory: 1Gi
          args:
            - node
            - --join=stampede-coordinator-0.stampede-coordinator.stampede.svc:7700
            - --bind=0.0.0.0:7710
            - --health=0.0.0.0:7702
            - --name=$(POD_NAME)
            - --threads=$(CPUS)
            - --certs=/run/stampede/certs
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            - name: CPUS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          ports:
            - {name: cluster, containerPort: 7710}
            - {name: health, containerPort: 7702}
          startupProbe:
            httpGet: {path: /healthz, port: health, scheme: HTTP}
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /healthz, port: health, scheme: HTTP}
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: health, scheme: HTTP}
            periodSeconds: 3
            timeoutSeconds: 5
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: certs, mountPath: /run/stampede/certs, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - name: certs
          projected:
            defaultMode: 288
            sources:
              - secret:
                  name: "stampede-node"
                  items:
                    - {key: ca.crt, path: ca.crt}
                    - {key: tls.crt, path: tls.crt}
                    - {key: tls.key, path: tls.key}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: stampede-coordinator
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: coordinator
spec:
  replicas: 1
  serviceName: stampede-coordinator
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: stampede
      app.kubernetes.io/instance: "stampede"
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: stampede
        app.kubernetes.io/instance: "stampede"
        app.kubernetes.io/component: coordinator
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: coordinator
          image: "stampede:0.1.0"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 500m
              memory: 1Gi
          args:
            - coordinator
            - --bind=0.0.0.0:7700
            - --advertise=stampede-coordinator-0.stampede-coordinator.stampede.svc:7700
            - --api=0.0.0.0:7701
            - --data=/var/lib/stampede/data
            - --certs=/run/stampede/certs
          ports:
            - {name: cluster, containerPort: 7700}
            - {name: api, containerPort: 7701}
          startupProbe:
            httpGet: {path: /healthz, port: api, scheme: HTTPS}
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /healthz, port: api, scheme: HTTPS}
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: api, scheme: HTTPS}
            periodSeconds: 3
            timeoutSeconds: 5
          volumeMounts:
            - {name: results, mountPath: /var/lib/stampede}
            - {name: tmp, mountPath: /tmp}
            - {name: certs, mountPath: /run/stampede/certs, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - name: certs
          projected:
            defaultMode: 288
            sources:
              - secret:
                  name: "stampede-coordinator"
                  items:
                    - {key: ca.crt, path: ca.crt}
                    - {key: tls.crt, path: tls.crt}
                    - {key: tls.key, path: tls.key}
              - secret:
                  name: "stampede-coordinator"
                  items:
                    - {key: token, path: token}
  volumeClaimTemplates:
    - apiVersion: v1
      kind: PersistentVolumeClaim
      metadata: {name: results}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: "10Gi"}
