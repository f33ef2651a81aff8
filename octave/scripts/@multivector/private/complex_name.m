## The name of the same algebra with complex coefficients.

function name = complex_name (name)
  if (! is_complex_name (name))
    name = [name, " complex"];
  endif
endfunction
