apiVersion: apps/v1
kind: Deployment
metadata:
  name: aftertax
spec:
  # No `replicas`: the autoscaler sets it.
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: aftertax
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  template:
    metadata:
      labels: *labels
      # No prometheus.io/scrape: such a scrape sends no key. docs/deployment.md has a job that does.
    spec:
      enableServiceLinks: false # Or the Service named aftertax would set AFTERTAX_PORT to a URL.
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 45 # Above the lame duck and the shutdown together.
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: *labels }
      containers:
        - name: aftertax
          image: aftertax:0.3.0 # Where you pushed it.
          ports:
            - { name: http, containerPort: 8000 }
          env:
            - { name: AFTERTAX_LAME_DUCK_SECONDS, value: "10" } # For the news to reach every proxy.
            - name: AFTERTAX_API_KEYS # Without this Secret the pod does not start. Remove the entry to serve openly.
              valueFrom:
                secretKeyRef: { name: aftertax, key: api-keys }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 2
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { cpu: "2", memory: 4Gi }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
