export default {
  resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
  module: { rules: [{ test: /\.tsx?$/, exclude: /node_modules/, enforce: "pre", loader: "wireclass/loader" }] },
};
