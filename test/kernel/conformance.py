"""Jupyter's own conformance tests, with samples in TypeScript."""

import unittest

import jupyter_kernel_test


class Passband(jupyter_kernel_test.KernelTests):
    kernel_name = "passband"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("careful")'
    code_generate_error = 'throw new Error("no")'
    code_execute_result = [{"code": "6 * 7", "result": "42"}]
    code_display_data = [{"code": "display(plotStems([1, 2]))", "mime": "image/svg+xml"}]
    completion_samples = [{"text": "ellipor", "matches": {"ellipord"}}]
    code_inspect_sample = "firpm"
    complete_code_samples = ["1", "const x = [1, 2];"]
    incomplete_code_samples = ["function f() {", "firpm(30,"]


if __name__ == "__main__":
    unittest.main(verbosity=2)
