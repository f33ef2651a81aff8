## text = num2str (M)
##
## The printed form with the digits of 'format', a row for each element.

function text = num2str (M)
  text = char (shown (M, 1:prod (M.dims)));
endfunction
