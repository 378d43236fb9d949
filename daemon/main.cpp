// SPDX-License-Identifier: MIT
// glcdd: makes a parallel-bus graphic LCD an ordinary Linux display.

#include "base/log.h"
#include "service/daemon.h"

int main(int argc, char **argv)
{
	return glcd::runProgram("glcdd", [&] { glcd::runDaemon({argv + 1, argv + argc}); });
}
