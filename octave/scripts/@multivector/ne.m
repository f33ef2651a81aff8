## differ = ne (A, B)
##
## A != B.

function differ = ne (A, B)
  differ = ! eq (A, B);
endfunction
