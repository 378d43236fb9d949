// SPDX-License-Identifier: MIT
#pragma once

#include "config/source_options.h"
