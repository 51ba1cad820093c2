#include <snughull/testing/stress.h>

#include <cmath>

#include "io/binary/binary_readers.h"
#include "io/binary/las_file.h"
#include "io/read_text.h"
#include "polyline/polyline_check.h"

namespace snughull::test {
namespace {

const io::Read_options as_f64{.format = io::Format::f64};

std::string raw(const Points& points) {
  return {reinterpret_cast<const char*>(points.data()), points.size() * sizeof(Point_2d)};
}

TEST(F64, KeepsEveryBitAndRefusesTruncationAndNaN) {
  Points points = family("mixed-magnitudes", 70'000);
  EXPECT_TRUE(same_bits(read_bytes(raw(points), as_f64).points, points));
  expect_error(raw(points) + "12345678", "point 70001.*truncated", as_f64);
  points[40'000].y = -HUGE_VAL;
  expect_error(raw(points), "point 40001.*NaN or infinite", as_f64);
  EXPECT_EQ(
      read_bytes(raw(points), {.format = io::Format::f64, .skip_invalid = true}).points.size(),
      69'999);
}

TEST(Las, EveryVersionAndPointFormatWithOrWithoutExtraBytes) {
  for (int minor = 0; minor <= 4; ++minor) {
    for (int format = 0; format <= std::array{1, 1, 3, 5, 10}[minor]; ++format) {
      for (const int extra : {0, 7})
        expect_points(Las_file{minor, format, extra, 32633}.bytes(),
                      {{1000.01, 1000.02}, {999.93, 1000.09}});
    }
  }
  EXPECT_THAT(read_bytes(Las_file().bytes(), {.exact = true}).exact,
              testing::ElementsAre("100001/100 50001/50", "99993/100 100009/100"));
}

TEST(Las, EveryTruncationIsAnError) {
  const std::string file = Las_file{4, 6, 0, 32633}.bytes();
  for (std::size_t size = 4; size < file.size(); ++size)
    expect_error(file.substr(0, size), "in: the file is truncated");
}

TEST(Las, ABadHeaderIsNamed) {
  const auto with = [](std::size_t offset, auto value) {
    std::string file = Las_file{4}.bytes();
    put(file, offset, value);
    return file;
  };
  expect_error(with(104, std::uint8_t{0x80}),
               io::can_read_laz() ? "LAZ|compressed" : "LAZ.*laszip");
  expect_error(with(104, std::uint8_t{11}), "no point format 11");
  expect_error(with(25, std::uint8_t{5}), "1.5 is not supported");
  expect_error(with(105, std::uint16_t{12}), "too short");
  expect_error(with(131, 0.0), "scale or offset of x");
  expect_error(with(107, std::uint32_t{1}), "counts differ");
  expect_error(with(247, std::uint64_t{1}), "more data follows");
  expect_error(with(247, (std::uint64_t{1} << 32) + 2), "truncated at point 3 of the 4294967298");
}

std::vector<Points> features_of(const std::filesystem::path& path) {
  io::Read_context context{{.per_feature = true}};
  const io::Reader reader = io::open_reader(path, context);
  std::vector<Points> features;
  for (io::Point_block block; reader->read(block);) {
    features.resize(context.groups.size());
    for (std::size_t i = 0; i < block.xy.size(); ++i)
      features[block.group[i]].push_back(block.xy[i]);
  }
  return features;
}

TEST(SlowNaturalEarth, PolylineAlgorithmsAreRightOnItsSimpleRingsAndLines) {
  SKIP_WITHOUT_DATA_SETS();
  std::array<int, 2> checked{};
  for (const char* name :
       {"ne_10m_minor_islands", "ne_110m_admin_0_countries", "ne_50m_coastline"}) {
    for (const Points& feature :
         features_of(data_sets_folder / "natural-earth" / (name + std::string(".geojson")))) {
      // A ring ends where its first point comes again.
      for (auto first = feature.begin(), last = first; first != feature.end(); first = last) {
        last = std::find(first + 1, feature.end(), *first);
        const bool is_ring = last != feature.end();
        const Points chain(first, last += is_ring ? 1 : 0);
        const bool is_simple = is_ring ? chain.size() > 3 && cgal_is_simple({first, last - 1})
                                       : is_of_kind(chain, Input_kind::polyline);
        if (!is_simple) continue;
        ASSERT_EQ(fault_on_chain(chain, is_ring ? Input_kind::polygon : Input_kind::polyline,
                                 cgal_hull(chain)),
                  "")
            << name;
        ++checked[is_ring ? 0 : 1];
      }
    }
  }
  EXPECT_GT(checked[0], 4000);
  EXPECT_GT(checked[1], 5);
}

}  // namespace
}  // namespace snughull::test
