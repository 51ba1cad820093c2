// A GeoPackage is a database, which may hold other layers, and whose latest changes may lie in
// files beside it. Only the layer `hull` is replaced: in a copy that then takes the file's place,
// or, if a program has the file open and would miss that, in one transaction of the file itself.

#include <cpl_conv.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <tuple>

#include "io/deferred_signals.h"
#include "io/writers/gis/geopackage_index.h"
#include "io/writers/gis/nameless_folder.h"

namespace snughull::io {
namespace {

namespace fs = std::filesystem;

constexpr const char* working_name = "hull.gpkg";

/// Bytes 18 and 19 of an SQLite file, which are 2 if it uses a write-ahead log and 1 if not.
using Log_mode = std::array<std::byte, 2>;
constexpr std::uint64_t log_mode_offset = 18;
constexpr Log_mode without_log{std::byte{1}, std::byte{1}};

bool is_database(const Output_file& out) {
  if (!out.is_file() || !fs::exists(out.target())) return false;
  std::ifstream file(out.target(), std::ios::binary);
  if (!file) throw_errno("cannot read " + out.name() + " to keep its other layers");
  std::string header(100, '\0');
  file.read(header.data(), std::ssize(header));
  return file && header.starts_with("SQLite format 3");
}

bool has_log(const std::string& path) {
  return fs::exists(path + "-wal") || fs::exists(path + "-journal");
}

/// Differs once a program has written to the database, or has begun to.
auto state_of(const std::string& path) {
  struct stat facts{};
  stat(path.c_str(), &facts);
  return std::tuple(facts.st_ino, facts.st_size, facts.st_mtim.tv_sec, facts.st_mtim.tv_nsec,
                    has_log(path));
}

/// SQLite's names have no case, so the layer would take the place of a table `Hull` too.
void refuse_foreign_table(GDALDatasetH dataset, const Output_file& out) {
  if (answer_to(dataset,
                "SELECT count(*) FROM sqlite_master WHERE lower(name) = 'hull' AND 'hull' NOT IN "
                "(SELECT lower(table_name) FROM gpkg_contents WHERE data_type = 'features')") > 0) {
    throw Input_error(out.name() +
                      " has a table 'hull' that is no layer of features, and would be lost; "
                      "rename that, or write to another file");
  }
}

Dataset open_for_update(const std::string& path, const Output_file& out) {
  start_gdal();
  const Gdal_messages messages;
  const std::array<const char*, 2> drivers{"GPKG", nullptr};
  Dataset dataset(GDALOpenEx(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_RASTER | GDAL_OF_UPDATE,
                             drivers.data(), nullptr, nullptr));
  if (dataset) {
    refuse_foreign_table(dataset.get(), out);
    return dataset;
  }
  throw Gdal_failure(out.name() + " is a database that cannot be updated as a GeoPackage" +
                     (messages.first_error.empty() ? "" : " (" + messages.first_error + ")") +
                     "; to replace it, remove it first");
}

/// SQLite folds a log that was left behind into the file, and removes it, when the last program
/// closes the file. A log that stays is another program's.
bool is_in_use(const Output_file& out) {
  if (!has_log(out.target())) return false;
  const Gdal_messages unreported;
  open_for_update(out.target(), out).reset();
  return has_log(out.target());
}

/// If this throws, closing the dataset undoes all of it.
void replace_layer(Layer_writer& writer, const Result_spool& results, Dataset dataset,
                   bool is_shared) {
  std::vector<Field> fields;
  for (const Column& column : writer.columns) fields.push_back({column.name});
  writer.creation_options.SetNameValue("FID", unused_name("fid", fields).c_str());
  writer.creation_options.SetNameValue("GEOMETRY_NAME", unused_name("geom", fields).c_str());
  writer.creation_options.SetNameValue("OVERWRITE", "YES");
  const bool packs_index = wants_packed_index(dataset.get(), results);
  writer.creation_options.SetNameValue("SPATIAL_INDEX", packs_index ? "NO" : "YES");
  writer.check(GDALDatasetStartTransaction(dataset.get(), FALSE) == OGRERR_NONE);
  OGRLayerH layer = writer.add_layer(dataset.get());
  if (packs_index) add_packed_index(dataset.get(), layer, results, writer);
  // GDAL would put off the extent and the index until after the transaction.
  if (is_shared) writer.check(OGR_L_SyncToDisk(layer) == OGRERR_NONE);
  writer.check(GDALDatasetCommitTransaction(dataset.get()) == OGRERR_NONE);
  writer.close(std::move(dataset));
}

void update_in_place(const Result_spool& results, const Destination& to) {
  // That thread would work in a named file.
  const CPLConfigOptionSetter no_thread("OGR_GPKG_ALLOW_THREADED_RTREE", "NO", false);
  try {
    Layer_writer writer(results, to);
    replace_layer(writer, results, open_for_update(to.out.target(), to.out), true);
  } catch (const Gdal_failure& failure) {
    throw std::runtime_error(to.out.name() + " is open in another program: " + failure.what());
  }
}

void copy_into(Nameless_file& copy, const Output_file& out) {
  std::ifstream file(out.target(), std::ios::binary);
  std::vector<char> block(std::size_t{1} << 20);
  while (file.read(block.data(), std::ssize(block)).gcount() > 0) {
    const auto size = static_cast<std::size_t>(file.gcount());
    copy.write_at(copy.size(), std::as_bytes(std::span(block).first(size)));
  }
  if (!file.eof()) throw_errno("cannot read " + out.name() + " to keep its other layers");
}

void update_copy(const Result_spool& results, const Destination& to, Nameless_folder& folder) {
  const auto copy = folder.create(working_name);
  copy_into(*copy, to.out);
  // A write-ahead log needs shared memory, which GDAL's virtual files do not offer.
  Log_mode mode{};
  copy->read_at(log_mode_offset, mode);
  copy->write_at(log_mode_offset, without_log);
  Layer_writer writer(results, to);
  replace_layer(writer, results, open_for_update(folder.path(working_name), to.out), false);
  copy->write_at(log_mode_offset, mode);
}

}  // namespace

void write_geopackage(const Result_spool& results, const Destination& to) {
  Output_file& out = to.out;
  const bool exists = is_database(out);
  if (exists && is_in_use(out)) return update_in_place(results, to);

  const auto before = state_of(out.target());
  Nameless_folder folder(working_name, out);
  folder.run([&] {
    // After a failure the whole file is dropped, so nothing needs to be undone.
    const CPLConfigOptionSetter no_journal("OGR_SQLITE_JOURNAL", "OFF", false);
    if (exists) return update_copy(results, to, folder);
    Layer_writer writer(results, to);
    replace_layer(writer, results, writer.create_dataset(folder.path(working_name)), false);
  });
  folder.deliver();
  if (!out.is_file()) return out.commit();

  if (state_of(out.target()) != before)
    throw std::runtime_error("another program has changed " + out.name() + " meanwhile; try again");
  const Deferred_signals deferred;
  // What is still there belongs to no database, and SQLite would apply it to the new one.
  for (const char* suffix : {"-wal", "-shm", "-journal"}) fs::remove(out.target() + suffix);
  out.commit();
}

}  // namespace snughull::io
