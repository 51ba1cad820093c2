// Results are held back only as long as they must be, and not in memory.

#include "io/writers/writing.h"
#include "support/heap_meter.h"

namespace snughull::test {
namespace {

using testing::HasSubstr;

using Streaming = Writing;

/// Points of a parabola, which exist only as they are read.
class Parabola final : public io::Vertex_store {
 public:
  explicit Parabola(std::size_t size) : size_(size) {}
  std::size_t size() const override { return size_; }

  void read(std::size_t first, std::span<io::Vertex> block) const override {
    for (io::Vertex& vertex : block) {
      const auto x = static_cast<double>(first++);
      vertex = {x, x * x, -x};
    }
  }

 private:
  std::size_t size_;
};

io::Shape parabola(std::size_t size) {
  return io::Shape(std::shared_ptr<const io::Vertex_store>(std::make_shared<Parabola>(size)));
}

TEST_F(Streaming, FieldsTypesAndTheCrsMayChangeUntilTheyAreSettled) {
  io::Output_file out(folder() / "h.geojson");
  const auto writer = io::open_writer(options_for("h.geojson"), context, out);
  context.groups.add_fields({{"a", integer64_type}});
  writer->write({triangle_at(0), {std::int64_t{1}}});
  writer->write({triangle_at(0), {std::int64_t{2}}});
  context.groups.add_fields({{"a"}, {"b"}});
  context.crs.definition = "EPSG:3857";
  writer->settle();
  writer->write({triangle_at(0), {"x", "y"}});
  EXPECT_THROW(writer->write({triangle_at(0), {"x", "y", "z"}}), std::logic_error);
  writer->finish({});
  EXPECT_THAT(read("h.geojson"),
              testing::ContainsRegex(
                  R"(EPSG::3857.*"a": "1", "b": null.*"a": "2", "b": null.*"a": "x", "b": "y")"));
}

TEST_F(Streaming, ResultsThatWereHeldBackAreWrittenAsThoseThatWereNot) {
  context.groups.add_fields({{"text"}, {"integer", integer64_type}, {"real", real_type}, {"json"}});
  measures = {{"area"}};
  std::vector<io::Result> rows;
  for (std::size_t i = 0; i < 40; ++i) {
    io::Shape shape = parabola(std::array<std::size_t, 6>{0, 1, 2, 7, 4096, 4097}[i % 6]);
    shape.input_points = std::uint64_t{1} << i;
    shape.is_reversed = i % 4 == 1;
    if (shape.size() == 7) shape.part_starts = {0, 3};
    if (shape.size() == 1) shape.exact = {{io::parse_exact("0.10"), io::parse_exact("1e3")}};
    const auto number = static_cast<double>(i);
    rows.push_back({i % 7 == 0 ? triangle_at(number) : shape,
                    {std::string(i * i * 60, 'a'), INT64_MIN + std::int64_t(i), number / 7,
                     io::Json_text{"[1]"}},
                    {number / 3}});
    rows.back().attributes.resize(4 - i % 3);
  }
  io::Output_file out(folder() / "direct.csv");
  const auto writer = io::open_writer(options_for("direct.csv"), context, out);
  writer->settle();
  for (const io::Result& row : rows) writer->write(row);
  writer->finish({});
  EXPECT_GT(read("direct.csv").size(), 2'000'000);
  EXPECT_TRUE(written("held.csv", rows) == read("direct.csv"));
}

TEST_F(Streaming, OnceSettledTextGoesStraightThrough) {
  for (const char* name : {"h.csv", "h.wkt", "h.geojson", "h.geojsonl"}) {
    std::FILE* sink = std::fopen((folder() / name).c_str(), "w");
    io::Output_file out("/dev/fd/" + std::to_string(fileno(sink)));
    std::fclose(sink);
    const auto writer = io::open_writer(options_for(name), context, out);
    writer->settle();
    for (int i = 0; i < 3000; ++i) writer->write({triangle_at(i)});
    EXPECT_NE(read(name), "") << name;
  }
}

TEST_F(Streaming, TheHeapFollowsNeitherTheNumberOfResultsNorTheirSize) {
  context.groups.add_fields({{"name"}, {"text"}});
  for (const std::string name : {"h.csv", "h.geojson", "h.svg", "h.gpkg", "h.fgb"}) {
    written(name, {{triangle_at(0)}});  // GDAL's drivers load.
    const Heap_meter meter;
    io::Output_file out(folder() / name);
    const auto writer = io::open_writer(options_for(name), context, out);
    // The texts take 9 MB, and so do the parabola's vertices.
    for (int i = 0; i < 1000; ++i) writer->write({triangle_at(i), {"a", std::string(9000, 'a')}});
    if (name == "h.svg") writer->write({parabola(400'000)});
    writer->finish({});
    const bool has_page_cache = name == "h.gpkg";
    EXPECT_LT(meter.peak_bytes(), has_page_cache ? 6'000'000 : 3'000'000) << name;
  }
}

TEST_F(Streaming, AShapeThatGdalCannotBuildWithinTheBudgetIsRefused) {
  for (const char* name : {"h.gpkg", "h.shp", "h.fgb"}) {
    io::Write_options options = options_for(name);
    options.memory = 1 << 20;
    io::Output_file out(folder() / name);
    const auto writer = io::open_writer(options, context, out);
    for (int i = 0; i < 3; ++i) writer->write({parabola(1024)});
    EXPECT_THAT([&] { writer->write({parabola(1025)}); },
                testing::ThrowsMessage<std::runtime_error>(HasSubstr("1025 vertices")));
  }
  EXPECT_EQ(output("ls -A"), "tmp\n");
}

}  // namespace
}  // namespace snughull::test
