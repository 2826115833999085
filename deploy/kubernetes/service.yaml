apiVersion: v1
kind: Service
metadata:
  name: aftertax
spec:
  selector:
    app.kubernetes.io/name: aftertax
  ports:
    - { name: http, port: 80, targetPort: http }
