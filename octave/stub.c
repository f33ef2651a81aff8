/* Every ga_*.mex is a copy of this; the gateway asks Octave which name was called. */
#include "gateway.h"

GA_API void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  ga_octave_call(nlhs, plhs, nrhs, prhs);
}
