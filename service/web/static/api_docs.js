SwaggerUIBundle({
  url: document.getElementById("swagger-ui").dataset.spec,
  dom_id: "#swagger-ui",
  validatorUrl: null, // the default sends the document to an outside validator
});
