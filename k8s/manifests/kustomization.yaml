apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
# The namespace is part of the members' addresses. For another, change it in k8s/render.
resources:
  - stampede.yaml
  # Something to aim a first run at, and a Job that does so.
  # - targets.yaml
  # - job.yaml
images:
  - name: stampede
    # Where you pushed the image.
    newName: stampede
