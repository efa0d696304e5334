# Rendered from the chart by k8s/render. docs/deploy.md says how to apply it.
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: stampede-memcached
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: memcached
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: stampede
      app.kubernetes.io/instance: "stampede"
      app.kubernetes.io/component: memcached
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 11211}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: node
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: job
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: stampede-origin
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: origin
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: stampede
      app.kubernetes.io/instance: "stampede"
      app.kubernetes.io/component: origin
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8080}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: node
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: job
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: proxy
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: stampede-proxy
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: proxy
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: stampede
      app.kubernetes.io/instance: "stampede"
      app.kubernetes.io/component: proxy
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 3128}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: node
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: stampede
              app.kubernetes.io/instance: "stampede"
              app.kubernetes.io/component: job
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: stampede-proxy
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: proxy
data:
  remap.config: "map http://stampede-origin:8080/ http://stampede-origin:8080/ @plugin=cache_promote.so @pparam=--policy=lru @pparam=--hits=2\n"
---
apiVersion: v1
kind: Service
metadata:
  name: stampede-memcached
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: memcached
spec:
  selector:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: memcached
  ports:
    - {name: memcached, port: 11211, targetPort: memcached}
---
apiVersion: v1
kind: Service
metadata:
  name: stampede-origin
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: origin
spec:
  selector:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: origin
  ports:
    - {name: origin, port: 8080, targetPort: origin}
---
apiVersion: v1
kind: Service
metadata:
  name: stampede-proxy
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: proxy
spec:
  selector:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: proxy
  ports:
    - {name: proxy, port: 3128, targetPort: proxy}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: stampede-memcached
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: memcached
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: stampede
      app.kubernetes.io/instance: "stampede"
      app.kubernetes.io/component: memcached
  template:
    metadata:
      labels:
        app.kubernetes.io/name: stampede
        app.kubernetes.io/instance: "stampede"
        app.kubernetes.io/component: memcached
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
        - name: memcached
          image: "docker.io/library/memcached:1.6-alpine"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 384Mi
            requests:
              cpu: 250m
              memory: 384Mi
          ports:
            - {name: memcached, containerPort: 11211}
          readinessProbe:
            tcpSocket: {port: memcached}
            periodSeconds: 3
          command: [memcached]
          args: [--port=11211, --memory-limit=256, --conn-limit=16384]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: stampede-origin
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: origin
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: stampede
      app.kubernetes.io/instance: "stampede"
      app.kubernetes.io/component: origin
  template:
    metadata:
      labels:
        app.kubernetes.io/name: stampede
        app.kubernetes.io/instance: "stampede"
        app.kubernetes.io/component: origin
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
        - name: origin
          image: "stampede:0.1.0"
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            limits:
              memory: 512Mi
            requests:
              cpu: 250m
              memory: 512Mi
          ports:
            - {name: origin, containerPort: 8080}
          readinessProbe:
            tcpSocket: {port: origin}
            periodSeconds: 3
          args:
            - serve
            - origin
            - --listen=0.0.0.0:8080
            - --threads=$(CPUS)
          env:
            - name: CPUS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: stampede-proxy
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: proxy
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: stampede
      app.kubernetes.io/instance: "stampede"
      app.kubernetes.io/component: proxy
  template:
    metadata:
      labels:
        app.kubernetes.io/name: stampede
        app.kubernetes.io/instance: "stampede"
        app.kubernetes.io/component: proxy
      annotations:
        checksum/remap: c7ee27aedd34ad14a500bf7366207c17a316d0fd1ac8d2bf432c4568f53d6c1a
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
        - name: proxy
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
              cpu: 250m
              memory: 1Gi
          ports:
            - {name: proxy, containerPort: 3128}
          readinessProbe:
            tcpSocket: {port: proxy}
            periodSeconds: 3
          args:
            - serve
            - proxy
            - --listen=0.0.0.0:3128
            - --threads=$(CPUS)
            - --remap=/run/stampede/proxy/remap.config
            - --cache-size=128MB
          env:
            - name: CPUS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: remap, mountPath: /run/stampede/proxy, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: remap, configMap: {name: stampede-proxy}}
