module.exports = {
  presets: ["module:@react-native/babel-preset"],
  overrides: [
    {
      test: (file) => /\.tsx?$/.test(file),
      plugins: [
        ["@babel/plugin-proposal-decorators", { version: "legacy" }],
        ["@babel/plugin-transform-class-properties", { loose: true }],
      ],
    },
  ],
};
