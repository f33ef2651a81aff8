## tap (name, passed) prints one result. `passed` may be a function that passes unless it raises an
## error. tap () prints the plan and exits.

function tap (name, passed)
  persistent count = 0 failures = 0;
  mlock ();  # one test clears all functions
  if (nargin == 0)
    printf ("1..%d\n", count);
    exit (failures > 0);
  endif
  if (is_function_handle (passed))
    try
      passed ();
      passed = true;
    catch failure
      printf ("# line %d: %s\n", failure.stack(max (1, end - 3)).line, strrep (strtrim (failure.message), "\n", "\n# "));
      passed = false;
    end_try_catch
  endif
  failures += ! passed;
  printf ("%sok %d - %s\n", {"not ", ""}{1 + passed}, ++count, name);
endfunction
