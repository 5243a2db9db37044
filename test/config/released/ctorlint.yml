preset: recommended
rules:
  virtual-call: off
  prefer-readonly: advice
ignore: ["legacy/**"]
maxComments: 25
failOn: never
drafts: false
memberNaming: { cpp: "m_*", csharp: "_*" }
