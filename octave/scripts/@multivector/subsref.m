## M = subsref (M, index)
##
## M(i) and M(i, j), and the coefficients of a blade, as in M.e12.

function varargout = subsref (M, index)
  if (isscalar (index) && M.format == 1)  # the commonest cases, without the helpers' calls
    at = index.subs;
    if (ischar (at) && at(1) == "e" && any (at(min (2, numel (at))) == "0123456789") && ! iscell (M.coefs))
      varargout = {reshape(ga_coef (M.coefs, at, M.algebra), M.dims)};
      return;
    elseif (index.type(1) == "(" && isscalar (at) && isscalar (k = at{1}) && isnumeric (k))
      M.coefs = M.coefs(:, k);
      M.dims = [1 1];
      varargout = {M};
      return;
    endif
  endif
  for step = index
    if (! isa (M, "multivector"))
      M = subsref (M, step);
    elseif (strcmp (step.type, "()"))
      M = arranged (M, selected (M, step));
    elseif (strcmp (step.type, ".") && ! isempty (regexp (step.subs, '^(e[\d_{]|I$|1$)', "once")))
      M = ga_coef (M, step.subs);
    else
      error ("ga:type", "multivector: only () indexing and blades such as M.e12 are defined; use double (M) for the coefficients");
    endif
  endfor
  varargout = {M};  # Octave asks M.e12 for as many outputs as M has elements
endfunction
