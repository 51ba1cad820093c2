#pragma once

// The released path of this header.

#include <snughull/copying/ch_farach_colton_li_tsai.h>
