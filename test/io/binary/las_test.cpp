// The flags and fields of LAS points, the records that give a CRS, and LAZ.

#include "cli/shell.h"
#include "io/binary/binary_readers.h"
#include "io/binary/las_file.h"
#include "io/crs.h"
#include "io/read_inputs.h"

#if __has_include(<laszip/laszip_api.h>)
#include <laszip/laszip_api.h>
#endif

namespace snughull::test {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using Counts = Inputs::Counts;

/// Returns 1, 2, 1 and 2 of 2; classes 2, 2, 6 and 6. The second is withheld, and the third has the
/// other flags.
Las_file flagged(int format) {
  Las_file file{.minor = format < 6 ? 3 : 4, .format = format};
  file.points = {{0, 0, 0}, {100, 0, 0}, {200, 0, 0}, {300, 0, 0}};
  file.bits = {{0x11, 2, 0}, {0x12, 0x82, 0}, {0x11, 0x66, 0}, {0x12, 6, 0}};
  if (format >= 6) file.bits = {{0x21, 0, 2}, {0x22, 4, 2}, {0x21, 0xFB, 6}, {0x22, 0, 6}};
  return file;
}

TEST(LasPoints, WithheldOnesAreLeftOutAndCountedInEveryFormat) {
  for (int format = 0; format <= 10; ++format) {
    const Inputs read = Inputs().bytes(flagged(format).bytes());
    EXPECT_EQ(read.points, (Points{{1000, 1000}, {1002, 1000}, {1003, 1000}})) << format;
    EXPECT_THAT(read.indices, ElementsAre(0, 2, 3));
    EXPECT_EQ(read.counts(), (Counts{{"used", 3}, {"withheld", 1}}));
    EXPECT_EQ(Inputs({.keep_withheld = true}).bytes(flagged(format).bytes()).counts(),
              (Counts{{"used", 4}}));
  }
}

TEST(LasPoints, Version10HasAClassOfEightBitsAndNoFlags) {
  const Las_file file{.minor = 0, .points = {{}, {}, {}}, .bits = {{0, 40}, {0, 8}, {0, 136}}};
  EXPECT_THAT(Inputs({.group_by = {"classification"}}).bytes(file.bytes()).rows(),
              ElementsAre("40", "8", "136"));
}

TEST(LasPoints, ConditionsAndSeveralKeysWorkOnTheirFields) {
  for (const int format : {1, 7}) {
    const std::string file = flagged(format).bytes();
    const Inputs read =
        Inputs(keeping("Classification>=3", keeping("return_number=2"))).bytes(file);
    EXPECT_THAT(read.indices, ElementsAre(3));
    EXPECT_EQ(read.counts(), (Counts{{"used", 1}, {"where", 2}, {"withheld", 1}}));
    EXPECT_THAT(
        Inputs({.group_by = {"classification,return_number", "number_of_returns", "synthetic"}})
            .bytes(file)
            .rows(),
        ElementsAre("2|1|2|0", "6|1|2|1", "6|2|2|0"));
    EXPECT_THAT(Inputs(keeping("clasification=2")).bytes(file).error,
                HasSubstr("did you mean 'classification'"));
  }
}

TEST(LasPoints, ACountThatIsTooSmallShowsBeforeWaveformsAndExtendedRecords) {
  const std::string waveforms = Las_record{"LASF_Spec", 65535, std::string(99, 'w')}.bytes(true);
  std::string file = Las_file{.minor = 3, .format = 4}.bytes();
  put<std::uint64_t>(file, 227, file.size());
  file += waveforms;
  EXPECT_EQ(Inputs().bytes(file).counts(), (Counts{{"used", 2}}));
  put<std::uint32_t>(file, 107, 1);
  EXPECT_THAT(Inputs().bytes(file).error, HasSubstr("counts 1 points, but more data follows"));

  file = Las_file{.minor = 4, .extended_records = {{"other", 1, "body"}}}.bytes();
  EXPECT_EQ(Inputs().bytes(file).counts(), (Counts{{"used", 2}}));
  put<std::uint64_t>(file, 247, 1);
  EXPECT_THAT(Inputs().bytes(file).error, HasSubstr("more data follows"));
}

std::string with_keys(const std::map<int, int>& codes, const std::map<int, double>& reals = {}) {
  return Las_file{.records = geotiff_records(codes, reals)}.bytes();
}

std::string crs_of(const std::string& file) {
  const Inputs read = Inputs().bytes(file);
  EXPECT_EQ(read.error + read.warnings(), "");
  return read.context.crs.definition;
}

/// NAD83 and a UTM zone, spelled out.
std::map<int, double> utm_parameters(double meridian) {
  return {{3080, meridian}, {3081, 0}, {3082, 500'000}, {3083, 0}, {3092, 0.9996}};
}

TEST(LasCrs, TheUnitKeyOverridesTheUnitOfACode) {
  for (const std::string& file :
       {with_keys({{1024, 1}, {3072, 26995}, {3076, 9003}}),
        with_keys({{3072, 26995}, {3076, 32767}}, {{3077, 1200.0 / 3937}})}) {
    EXPECT_TRUE(io::is_same_crs(crs_of(file), "EPSG:2255"));
    EXPECT_FALSE(io::is_same_crs(crs_of(file), "EPSG:26995"));
    EXPECT_EQ(io::crs_code(crs_of(file)), "");
  }
  EXPECT_TRUE(io::is_same_crs(crs_of(with_keys({{3072, 2255}, {3076, 9001}})), "EPSG:26995"));
  EXPECT_FALSE(io::is_same_crs(crs_of(with_keys({{3072, 2255}, {3076, 9002}})), "EPSG:2255"));
  EXPECT_THAT(crs_of(with_keys({{3072, 32633}, {3076, 9036}})), HasSubstr("kilomet"));
  EXPECT_EQ(crs_of(with_keys({{3072, 2255}, {3076, 9003}, {2048, 4326}})), "EPSG:2255");
}

TEST(LasCrs, UserDefinedSystemsAreRead) {
  const std::map<int, int> base{{1024, 1}, {2048, 4269}, {3072, 32767}, {3076, 9001}};
  std::map<int, int> by_code = base;
  std::map<int, int> by_method = base;
  by_code[3074] = 16011;
  by_method.insert({{3074, 32767}, {3075, 1}});
  for (const std::string& file : {with_keys(by_code), with_keys(by_method, utm_parameters(-117))}) {
    EXPECT_TRUE(io::is_same_crs(crs_of(file), "EPSG:26911"));
    EXPECT_THAT(Inputs().bytes(with_keys({{3072, 26910}})).bytes(file).error,
                ContainsRegex("in2 is in.*in1 is in.*26910"));
  }
  EXPECT_TRUE(io::is_same_crs(
      crs_of(with_keys({{1024, 2}, {2048, 32767}, {2050, 6269}, {2054, 9102}})), "EPSG:4269"));
  EXPECT_EQ(crs_of(with_keys({{2048, 4326}})), "EPSG:4326");
}

TEST(LasCrs, ParametersThatContradictTheCodeWinWithAWarning) {
  const std::map<int, int> codes{{1024, 1}, {3072, 26910}, {3075, 1}};
  EXPECT_EQ(crs_of(with_keys(codes, utm_parameters(-123))), "EPSG:26910");
  const Inputs read = Inputs().bytes(with_keys(codes, utm_parameters(-117)));
  EXPECT_TRUE(io::is_same_crs(read.context.crs.definition, "EPSG:26911"));
  EXPECT_THAT(read.warnings(), HasSubstr("another projection"));
}

TEST(LasCrs, VerticalKeysGiveTheDatumAndTheUnitOfHeights) {
  const auto heights = [](std::map<int, int> keys) {
    keys[3072] = 26910;
    return with_keys(keys);
  };
  const std::string navd88 = heights({{4096, 5703}, {4099, 9001}});
  EXPECT_EQ(crs_of(navd88), "EPSG:26910+5703");
  EXPECT_EQ(crs_of(heights({{4096, 5103}, {4099, 9003}})), "EPSG:26910+6360");
  EXPECT_EQ(crs_of(heights({{4096, 32767}, {4098, 5103}})), "EPSG:26910+5703");
  EXPECT_EQ(crs_of(heights({{4099, 9001}})), "EPSG:26910");
  EXPECT_EQ(io::height_unit_of(crs_of(heights({{4096, 5709}, {4099, 9002}}))), 0.3048);
  EXPECT_TRUE(io::is_same_crs(crs_of(heights({{4098, 5109}})), "EPSG:26910+5709"));
  for (const std::string& other :
       {heights({{4096, 5702}, {4099, 9003}}), heights({{4096, 5702}, {4099, 9001}}),
        heights({{4096, 5703}, {4099, 9003}}), heights({{4099, 9003}}), heights({{4096, 5030}})}) {
    EXPECT_THAT(Inputs().bytes(heights({})).bytes(navd88).bytes(other).error,
                ContainsRegex("in3.*but in2"));
    EXPECT_THAT(Inputs().bytes(other).bytes(navd88).error, ContainsRegex("in2.*but in1"));
  }
  EXPECT_THAT(Inputs().bytes(heights({{4096, 1234}})).warnings(), HasSubstr("unknown code 1234"));
  // This code has a horizontal part of its own.
  const Inputs compound = Inputs().bytes(heights({{4096, 8704}}));
  EXPECT_EQ(compound.context.crs.definition, "EPSG:26910");
  EXPECT_THAT(compound.warnings(), HasSubstr("vertical part of its CRS"));
}

TEST(LasCrs, TheStandardRecordsOutrankLiblasAndTheHeaderChoosesAmongThem) {
  const auto wkt = [](const char* user, int code) {
    const std::string datum =
        R"(GEOGCS["NAD83",DATUM["North_American_Datum_1983",SPHEROID["GRS 1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]])";
    return Las_record{
        user, 2112,
        R"(PROJCS["UTM",)" + datum +
            R"(,PROJECTION["Transverse_Mercator"],PARAMETER["central_meridian",)" +
            std::to_string(code % 100 * 6 - 183) +
            R"(],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],UNIT["metre",1]])"};
  };
  Las_file file{.minor = 4, .records = {wkt("liblas", 26911)}, .encoding = 16};
  EXPECT_TRUE(io::is_same_crs(crs_of(file.bytes()), "EPSG:26911"));
  file.extended_records = {wkt("LASF_Projection", 26910)};
  EXPECT_TRUE(io::is_same_crs(crs_of(file.bytes()), "EPSG:26910"));
  file.records = geotiff_records({{3072, 26912}});
  for (const auto& [encoding, crs] : {std::pair(16, "EPSG:26910"), std::pair(0, "EPSG:26912")}) {
    file.encoding = encoding;
    const Inputs read = Inputs().bytes(file.bytes());
    EXPECT_TRUE(io::is_same_crs(read.context.crs.definition, crs));
    EXPECT_THAT(read.warnings(), HasSubstr("disagree"));
  }
}

TEST(LasCrs, OneThatCannotBeReadIsReported) {
  for (const std::string& file :
       {with_keys({{3072, 1234}}), with_keys({{1024, 1}, {2048, 4269}, {3072, 32767}}),
        with_keys({{1024, 2}, {2048, 32767}}),
        Las_file{.records = {{"LASF_Projection", 2112, "PROJCS[\"cut"}}}.bytes()}) {
    const Inputs read = Inputs().bytes(file);
    EXPECT_EQ(read.context.crs.definition, "");
    EXPECT_THAT(read.warnings(), ContainsRegex("in1: its CRS cannot be read.*--crs"));
    EXPECT_EQ(Inputs({.crs = "EPSG:32633"}).bytes(file).context.crs.definition, "EPSG:32633");
  }
  EXPECT_EQ(crs_of(with_keys({{1024, 1}, {3076, 9001}})), "");
}

TEST(LasCrs, ARealFileInFeetUnderAMetricCodeIsInFeet) {
  SKIP_WITHOUT_DATA_SETS();
  const Inputs read = Inputs({.crs = "EPSG:2255"}).file(data_sets_folder / "las/mvk-thin.las");
  EXPECT_EQ(read.error + read.warnings(), "");
  EXPECT_THAT(Inputs({.crs = "EPSG:26995"}).file(data_sets_folder / "las/mvk-thin.las").error,
              ContainsRegex("foot.*--crs gives.*26995"));
}

TEST(LasCrs, RealFilesAreReadWithoutAWarning) {
  SKIP_WITHOUT_DATA_SETS();
  for (const auto& path : files_in(data_sets_folder / "las", ".las")) {
    const Inputs read = Inputs().file(path);
    EXPECT_EQ(read.error + read.warnings(), "");
  }
  EXPECT_THAT(Inputs().file(data_sets_folder / "las/mvk-thin.las").context.crs.definition,
              HasSubstr("NAVD88 height (ftUS)"));
}

class LasFiles : public Shell {};

TEST_F(LasFiles, SharesHoldEachPointOnceAndKnowTheCrsFromTheStart) {
  Las_file file = flagged(6);
  file.extended_records = geotiff_records({{2048, 4326}});
  write("a.las", file.bytes());
  Inputs read;
  io::open_reader(folder() / "a.las", read.context, {0, 3});
  EXPECT_TRUE(read.context.x_is_longitude && read.context.schema_is_known);
  for (std::uint64_t i = 0; i < 3; ++i) read.file(folder() / "a.las", {i, 3});
  EXPECT_THAT(read.indices, ElementsAre(0, 2, 3));
}

TEST_F(LasFiles, TheProgramWarnsOfWithheldPointsUnlessItKeepsThem) {
  write("a.las", flagged(0).bytes());
  EXPECT_THAT(run("snughull hull a.las").err, ContainsRegex("1 point.*withheld.*--keep-withheld"));
  EXPECT_EQ(output("snughull hull a.las --keep-withheld --where return_number=2 --to indices 2>&1"),
            "1\n3\n");
}

#if __has_include(<laszip/laszip_api.h>)

void compress(const std::filesystem::path& las, const std::filesystem::path& laz, int count) {
  std::array<laszip_POINTER, 2> ends{};
  for (laszip_POINTER& end : ends) laszip_create(&end);
  const auto [reader, writer] = ends;
  laszip_BOOL is_compressed = 0;
  laszip_header* header = nullptr;
  laszip_point* point = nullptr;
  ASSERT_EQ(laszip_open_reader(reader, las.c_str(), &is_compressed), 0);
  laszip_get_header_pointer(reader, &header);
  laszip_get_point_pointer(reader, &point);
  laszip_set_header(writer, header);
  laszip_set_chunk_size(writer, 3);
  laszip_request_native_extension(writer, 1);
  ASSERT_EQ(laszip_open_writer(writer, laz.c_str(), 1), 0);
  for (int i = 0; i < count; ++i)
    ASSERT_EQ(
        laszip_read_point(reader) + laszip_set_point(writer, point) + laszip_write_point(writer),
        0);
  ASSERT_EQ(laszip_close_writer(writer) + laszip_close_reader(reader), 0);
  for (laszip_POINTER end : ends) laszip_destroy(end);
}

TEST_F(LasFiles, LazGivesThePointsFlagsAndFieldsOfItsLas) {
  for (const int format : {0, 3, 6, 8}) {
    write("a.las", flagged(format).bytes());
    compress(folder() / "a.las", folder() / "a.laz", 4);
    for (const io::Read_options& options :
         {io::Read_options{.keep_z = true}, keeping("return_number=2"),
          io::Read_options{.group_by = {"classification,number_of_returns,key_point"}}}) {
      const Inputs expected = Inputs(options).file(folder() / "a.las");
      Inputs shares(options);
      for (std::uint64_t i = 0; i < 4; ++i) shares.file(folder() / "a.laz", {i, 4});
      for (const Inputs& found : {shares, Inputs(options).bytes(read("a.laz"))}) {
        EXPECT_EQ(found.error + found.warnings(), "") << format;
        EXPECT_EQ(found.points, expected.points);
        EXPECT_EQ(found.indices, expected.indices);
        EXPECT_EQ(found.rows(), expected.rows());
      }
    }
    std::string laz = read("a.laz");
    EXPECT_THAT(Inputs().bytes(laz.substr(0, laz.size() - 30)).error, HasSubstr("truncated"));
    format < 6 ? put<std::uint32_t>(laz, 107, 3) : put<std::uint64_t>(laz, 247, 3);
    EXPECT_THAT(Inputs().bytes(laz).error, HasSubstr("more data follows"));
  }
}

#endif

TEST_F(LasFiles, RealLazAndCopcHaveTheHullsOfTheirTwins) {
  SKIP_WITHOUT_DATA_SETS();
  if (!io::can_read_laz())
    return expect_failure("snughull hull \"$DATA/laz/simple.laz\"", 2, "LAZ.*laszip -i");
  for (const std::string name : {"simple", "autzen_trim", "1_4_w_evlr"}) {
    const Outcome outcome = run("snughull hull \"$DATA/laz/" + name + ".laz\"");
    EXPECT_EQ(outcome.err, "");
    EXPECT_EQ(outcome.points(), points("cat \"$DATA/laz/" + name + ".hull\"")) << name;
  }
  // The COPC file has the same centimetres from another offset, and so other doubles.
  const auto in_centimetres = [](Points hull) {
    for (Point_2d& p : hull) p = {std::round(100 * p.x), std::round(100 * p.y)};
    return hull;
  };
  const Outcome copc = run("snughull hull \"$DATA/laz/simple.copc.laz\"");
  EXPECT_EQ(copc.err, "");
  EXPECT_EQ(in_centimetres(copc.points()), in_centimetres(points("cat \"$DATA/laz/simple.hull\"")));
  EXPECT_EQ(copc.points().at(1), (Point_2d{635674.0499999999, 849017.3200000001}));  // As in laspy.
  const io::Read_options options{
      .group_by = {"classification,return_number,point_source_id,user_data"}, .keep_z = true};
  for (const std::string name : {"autzen_trim", "1_4_w_evlr"}) {
    const Inputs las = Inputs(options).file(data_sets_folder / "las" / (name + ".las"));
    const Inputs laz = Inputs(options).file(data_sets_folder / "laz" / (name + ".laz"));
    EXPECT_TRUE(laz.z == las.z && laz.groups == las.groups && laz.rows() == las.rows()) << name;
    EXPECT_EQ(laz.context.crs.definition, las.context.crs.definition);
  }
}

}  // namespace
}  // namespace snughull::test
