// A page opened from disk may not import files, so each embedded module gets a blob URL under its file's name.
{
  const imports = {};
  for (const script of document.querySelectorAll("script[data-module]")) {
    const source = script.textContent.replace(/\bfrom\s*"\.\/(?:[\w-]+\/)*([\w.-]+\.js)"/g, 'from "$1"');
    imports[script.dataset.module] = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  }
  imports.three = imports["three.module.min.js"];

  const map = document.createElement("script");
  map.type = "importmap";
  map.textContent = JSON.stringify({ imports });
  document.head.append(map);

  import(document.currentScript.dataset.main).then(
    () => (document.body.dataset.state = "ready"),
    (error) => {
      document.body.dataset.state = "failed";
      document.body.prepend(`This page could not be shown: ${error.message}`);
      console.error(error);
    },
  );
}
