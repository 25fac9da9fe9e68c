// An Emscripten library for budget_guard(). Calls take the browser's own stack, whose size differs
// between browsers and cannot be read from WebAssembly; only JavaScript can catch its overflow.
mergeInto(LibraryManager.library, {
  call_within_stack__deps: ["$getWasmTableEntry"],
  // biome-ignore lint/complexity/useArrowFunction: Emscripten 3.1.6 reads only this form.
  call_within_stack: function (work, context) {
    try {
      getWasmTableEntry(work)(context);
      return true;
    } catch (error) {
      // The second is Firefox's.
      if (error.name === "RangeError" || error.name === "InternalError") return false;
      throw error;
    }
  },
});
