## For a name as the library writes it, of which only a complex one ends in a letter.

function is_complex = is_complex_name (name)
  is_complex = name(end) == "x";
endfunction
