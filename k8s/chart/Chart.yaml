apiVersion: v2
name: stampede
description: A distributed load generator for caches
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.25.0-0"
