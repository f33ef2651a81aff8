## How many arguments a function handle names. Octave does not tell for a built-in one.
function count = __ga_nargin__ (f)
  [message, identifier] = lasterr ();
  try
    count = nargin (f);
  catch
    count = 1;
    lasterr (message, identifier);
  end_try_catch
endfunction

%!assert ([__ga_nargin__(@exp), __ga_nargin__(@(z, k) z)], [1 2])
