#pragma once

// The released path of this header.

#include <snughull/copying/ch_chan.h>
