#pragma once

// The released path of this header.

#include <snughull/copying/convex_hull_2.h>
