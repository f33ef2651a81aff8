## text = char (M)
##
## The printed form, a row for each element.

function text = char (M)
  text = char (ga_text (unpacked (M), M.algebra));
endfunction
