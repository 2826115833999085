apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: aftertax
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: aftertax
