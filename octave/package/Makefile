# Run by pkg install. Set GA_EXACT=OFF in the environment to build without FLINT.
GA_EXACT ?= ON

all:
	cmake -S source -B build -DGA_SQLITE=OFF -DGA_TESTS=OFF -DGA_EXACT=$(GA_EXACT)
	$(MAKE) -C build ga_octave
	mkdir -p ../inst
	cd build/octave && cp -R *.m *.mex *.so @multivector ../../../inst/
