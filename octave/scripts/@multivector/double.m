## coefs = double (M)
##
## The coefficients, a column for each element.

function coefs = double (M)
  coefs = unpacked (M);
endfunction
