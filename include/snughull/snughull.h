#pragma once

/// \file
/// All of the library, except the two headers that need MPI or GoogleMock.

#include <snughull/copying/ch_chan.h>
#include <snughull/copying/ch_farach_colton_li_tsai.h>
#include <snughull/copying/convex_hull_2.h>
#include <snughull/inplace/ch_inplace_chan.h>
#include <snughull/inplace/ch_inplace_graham.h>
#include <snughull/inplace/ch_inplace_jarvis.h>
#include <snughull/inplace/ch_inplace_naive.h>
#include <snughull/inplace/ch_insitu_chan_snoeyink_yap.h>
#include <snughull/inplace/ch_insitu_kirkpatrick_seidel.h>
#include <snughull/inplace/inplace_bridge_2.h>
#include <snughull/inplace/inplace_convex_hull_2.h>
#include <snughull/inplace/inplace_maxima_2.h>
#include <snughull/inplace/inplace_stable_partition.h>
#include <snughull/kernel/concepts.h>
#include <snughull/kernel/default_traits.h>
#include <snughull/kernel/point_2d.h>
#include <snughull/measure/boundary.h>
#include <snughull/measure/measures.h>
#include <snughull/measure/stream_measures.h>
#include <snughull/online/hull_accumulator_2.h>
#include <snughull/online/online_hull_2.h>
#include <snughull/polyline/ch_destructive_melkman.h>
#include <snughull/polyline/ch_inplace_extreme_ends.h>
#include <snughull/polyline/ch_inplace_lee.h>
#include <snughull/polyline/ch_inplace_melkman.h>
#include <snughull/streaming/ch_multipass.h>
#include <snughull/streaming/ch_wstream.h>
#include <snughull/streaming/point_source.h>
#include <snughull/streaming/tape.h>
#include <snughull/testing/check_convex_hull_2.h>
#include <snughull/testing/generators.h>
#include <snughull/testing/shrink.h>
#include <snughull/testing/stress.h>
