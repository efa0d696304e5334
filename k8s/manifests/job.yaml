# Rendered from the chart by k8s/render. docs/deploy.md says how to apply it.
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: stampede-job-6e07c1d7
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: job
data:
  plan.yaml: |
    name: first-run
    workloads:
      - name: web
        rate: 200/s
        polygraph:
          origins: [stampede-origin:8080]
          proxies: [stampede-proxy:3128]
          hit_ratio: 55%
          popularity: {model: zipf}
      - name: kv
        rate: 2k/s
        memcached:
          servers: [stampede-memcached:11211]
    phases:
      - {name: ramp, duration: 10s, load: 10%..100%, measured: false}
      - {name: steady, duration: 30s}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: stampede-job-536fcad5
  namespace: "stampede"
  labels:
    app.kubernetes.io/name: stampede
    app.kubernetes.io/instance: "stampede"
    app.kubernetes.io/component: job
spec:
  backoffLimit: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: stampede
        app.kubernetes.io/instance: "stampede"
        app.kubernetes.io/component: job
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
      restartPolicy: Never
      initContainers:
        - name: await-targets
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
              cpu: 100m
              memory: 512Mi
          command:
            - timeout
            - "600"
            - bash
            - -c
            - for target; do echo "Waiting for $target"; until (exec 3<>"/dev/tcp/$target") 2>/dev/null; do sleep 1; done; done
            - await-targets
          args:
            - stampede-memcached/11211
            - stampede-origin/8080
            - stampede-proxy/3128
      containers:
        - name: job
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
              cpu: 100m
              memory: 512Mi
          args:
            - run
            - /run/stampede/job/plan.yaml
            - --run-id=job-6e07c1d7
            - --nodes=2
            - --wait=10min
            - --out=/tmp/results
            - --coordinator=https://stampede.stampede.svc:7701
            - --certs=/run/stampede/certs
          volumeMounts:
            - {name: files, mountPath: /run/stampede/job, readOnly: true}
            - {name: tmp, mountPath: /tmp}
            - {name: certs, mountPath: /run/stampede/certs, readOnly: true}
      volumes:
        - name: files
          configMap: {name: "stampede-job-6e07c1d7"}
        - {name: tmp, emptyDir: {}}
        - name: certs
          projected:
            defaultMode: 288
            sources:
              - secret:
                  name: "stampede-coordinator"
                  items:
                    - {key: ca.crt, path: ca.crt}
              - secret:
                  name: "stampede-coordinator"
                  items:
                    - {key: token, path: token}
