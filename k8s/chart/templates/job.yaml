{{- if .Values.job.enabled }}
{{- $submission := include "stampede.submission" . | fromJson }}
{{- with $submission.files }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "stampede.metadata" (list $ "job" (printf "-job-%s" $submission.digest)) | nindent 2 }}
data:
  {{- toYaml . | nindent 2 }}
{{- end }}
---
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "stampede.metadata" (list . "job" (include "stampede.jobSuffix" .)) | nindent 2 }}
spec:
  {{- /* The exit code is the verdict, and a second pod would only fetch the same one. */}}
  backoffLimit: 0
  template:
    {{- include "stampede.jobPod" . | nindent 4 }}
{{- end }}
