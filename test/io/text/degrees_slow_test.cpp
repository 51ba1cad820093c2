#include "io/text/table_reading.h"

namespace snughull::test {
namespace {

const Points santiago{{-70.125, -33.25}};

TEST(Degrees, LettersAndSymbolsInTheCellAreRead) {
  for (const char* row :
       {"33.25S;70.125W", "S 33,25;W 70,125", "33.25° S;70.125° west", "-33.25S;-70.125",
        "33°15'00\"S;70°07'30\"W", "33\xB0 15' S;70\xBA 7' 30'' W", "−33°15′;−70°7′30″",
        "S33°15.0';W070°07.5'", "33 15 00 S;70 7 30 W", "-33:15:00;-70:07:30",
        "33d15m00sS;-70d07m30s", "33-15-00S;070-07-30W", "33°15'Süd;70°7'30\"Oeste"})
    expect_reading(std::string("lat;lon\n") + row, santiago, "");
  expect_reading("lat,lon\n-0°30',0°45'E\n", {{0.75, -0.5}}, "");
}

TEST(Degrees, PartsInTheirOwnColumnsAreJoined) {
  for (const char* text : {
           "lat,N/S,lon,E/W\n33.25,S,70.125,W",
           "GPSLatitudeRef,GPSLatitude,GPSLongitudeRef,GPSLongitude\nSouth,33.25,West,70.125",
           "lat,lon,n,lon_dir,lat_dir\n33.25,70.125,7,W,S",
           "lat,dir,lon,dir\n-33.25,S,-70.125,W",
           "y,x,a,b\n33.25,70.125,S,W",
           "lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec\n-33,15,0,-70,7,30",
           "latd,latm,lats,latNS,longd,longm,longs,longEW\n33,15,0,S,70,7,30,W",
           "lat_d,lat_m,lat_s,lon_d,lon_m,lon_s\n-33,15,,-70,7.5,",
           "Lat_D,Lat_M,Lon_D,Lon_M\n-33,15.0,-70,7.5",
           "lat (deg),lat (min),lon (deg),lon (min)\n-33,15,-70,7.5",
           "Breite;min;sec;NS;Länge;min;sec;OW\n33;15;0;S;70;7;30,0;W",
       })
    expect_reading(text, santiago, "");
  expect_reading("lon_deg,lon_min,lat_deg,lat_min\n-0,30,0,45\n", {{-0.5, 0.75}}, "");
}

TEST(Degrees, WithoutAHeaderTheLettersTellTheOrder) {
  for (const char* text : {"33.25S,70.125W", "A,7,70.125W,33.25S,9", "33.25 S 70.125 W",
                           "33.25,70.125,S,W", "7,S,33.25,W,70.125,500", "A 33 15 0 S 70 7 30 W",
                           "33°15'S 70°7'30\"W", "33° 15' S 70° 7' 30\" W"})
    expect_reading(text, santiago, "");
  expect_error("1.5,S,33.25,W,70.125\n", "--x-column");
}

TEST(Degrees, MinutesAndSecondsAreRoundedOnce) {
  expect_points("lat,lon\n0°0'3\",10°13'18\"\n", {{36798.0 / 3600, 3.0 / 3600}});
  EXPECT_THAT(read_bytes("lat,lon\n0°20'S,1°30'\n", {.exact = true}).exact,
              testing::ElementsAre("3/2 -1/3"));
}

TEST(Degrees, TheLanguageSaysWhatAnOIs) {
  expect_points("Breite,Länge\n1.5N,2.5O\n", {{2.5, 1.5}});
  expect_points("latitud,longitud\n1.5N,2.5O\n", {{-2.5, 1.5}});
  expect_points("lat,lon\n1.5N,2.5O\n1.5N,3.5E\n", {{-2.5, 1.5}, {3.5, 1.5}});
  expect_error("lat,lon\n1.5N,2.5O\n", "in:2: .*Ost", {.skip_invalid = true});
}

TEST(Degrees, AnUnsoundAngleIsAnInvalidRow) {
  for (const char* row : {"91,181", "90°0'1\"N,1", "1°60',1", "1°2'60\",1", "1.5°30',1", "-1N,1",
                          "1E,1", "1,1S", "1d2,1", "1,361W", "1 2,1"}) {
    const std::string text = std::string("lat,lon\n1.5,2\n-90,4\n") + row + "\n90,4\n";
    expect_error(text, "in:4: column [12]");
    EXPECT_EQ(read_bytes(text, {.skip_invalid = true}).skipped, 1U) << row;
  }
  expect_error("lon,lat\n1.5,2\n3,4\n5,90.5\n", "in:4: column 2.*beyond 90");
  expect_error("lon,lat\n41.8,-120.5\n", "swapped");
  expect_error("lat,ns,lon,ew\n1,N,2,E\n1,,2,E\n", "in:3: column 2.*hemisphere is empty");
  expect_error("lat,lon\n" + repeated("91,181\n", 500) + "1,2\n", "in:2: .*beyond 90");
  expect_error("x,y\n1,2\n3,4s\n", "in:3: column 2");
}

TEST(Degrees, OtherCoordinatesHaveNoLimitAndNoHemisphere) {
  expect_reading("lon,lat\n0,0\n0,0\n500100,4100200\n", {{0, 0}, {0, 0}, {500100, 4100200}}, "");
  expect_reading("x,y\n1,2\n3,400\n", {{1, 2}, {3, 400}}, "");
  expect_reading("easting,northing,hemisphere\n500100,4100200,S\n", {{500100, 4100200}}, "");
  expect_points("x,y,size,ok\n1,2,L,N\n3,4,M,Y\n", {{1, 2}, {3, 4}});
  expect_reading("lat,lon,wind\n1,2,SW\n3,4,S\n", {{2, 1}, {4, 3}}, "");
  expect_points("lon,lat\n1,2\n3,95\n", {{1, 2}, {3, 95}}, {.crs = "EPSG:32633"});
  expect_error("1 2\n3 4\n5 95\n", "in:3: .*beyond 90", {.is_on_sphere = true});
  expect_error("POINT (1 95)\n", "in:1: .*beyond 90", {.is_on_sphere = true});
}

TEST(Degrees, ASideThatIsNotAppliedIsReported) {
  expect_reading("lat,lon,n,side\n1,2,a,W\n", {{2, 1}}, "column 4 .'side'. may be its hemisphere");
  expect_reading("Latitude (N),Longitude (W)\n1,2\n", {{2, 1}}, "its name or unit says otherwise");
}

TEST(Degrees, OneCellMayHoldAPosition) {
  for (const char* text : {"n,Location\na,\"(-33.25, -70.125)\"",
                           "n,Location 1\n7,\"1 Elm St\nTown\n(-33.25°, -70.125°)\"",
                           "n;gps\na;-33.25, -70.125", "n;lon_lat\na;[-70.125,-33.25]",
                           "n,where\na,70.125W 33.25S", "n\tKoordinaten\na\t(-33,25; -70,125)"})
    expect_points(text, santiago);
  expect_points("n,xy\na,\"(500100.5, 4100200)\"", {{500100.5, 4100200}});
  expect_points("(1, 2)\n(3.5, 4)\n", {{2, 1}, {4, 3.5}}, {.geometry_column = "1"});
  expect_error("(1.5, 2)\n", "--geometry-column 1");
  expect_error("n;coordinates\na;[1.5, 2]\n", "in:2: .*'lon_lat'");
  expect_error("n;location\na;(1.5, 2)\nb;(91.5, 2)\n", "in:3: .*beyond 90");
  expect_error("n;location\na;(1.5, 2)\nb;unknown\n", "in:3: .*not a position");
}

TEST(Names, TheCommonOnesOfFourMoreLanguagesAreKnown) {
  for (const char* header :
       {"Breite;Länge", "geogr. Breite;geogr. L\xE4nge", "Breitengrad;LAENGENGRAD",
        "geoBreite;geoLaenge", "Hochwert;Rechtswert", "Nord;Ost", "Ordonnée;Abscisse", "nord;est",
        "Coordonnée Y;Coordonnée X", "latitud;longitud", "Norte;Este", "norte;leste",
        "startlat;startlon", "UTMN;UTME", "Lat_N;Lon_E"})
    expect_reading(std::string("n;") + header + ";m\n7;2,5;1,5;8\n", {{1.5, 2.5}}, "");
  EXPECT_EQ(read_bytes("x;y;Höhe\n1;2;3\n", {.keep_z = true}).z, std::vector{3.0});
}

TEST(Names, TwoPairsStopTheRun) {
  for (const char* pair :
       {"location-long,location-lat", "pickuplongitude,pickuplatitude", "UTM_E,UTM_N", "utmx,utmy",
        "Rechtswert,Hochwert", "Länge,Breite", "x_start,y_start", "xend,yend",
        "Easting Zone 10,Northing", "Lon_E,Lat_N"})
    expect_error(std::string("x,y,") + pair + "\n1,2,3.5,4.5\n",
                 "x may be column 1 .'x'., column 3");
  expect_error("o_lon,o_lat,d_lon,d_lat\n1,2,3,4\n", "--x-column");
  expect_error("lon,lat,lon_min,lat_min,lon_max,lat_max\n1,2,3,4,5,6\n", "--x-column");
}

TEST(Names, ErrorsVelocitiesSizesAndWordsAreNoSecondPair) {
  for (const char* pair : {"x_err,y_err", "vx,vy", "vel_x,vel_y", "Länge,Breite", "flat,salon"})
    expect_reading(std::string("x,y,") + pair + "\n1,2,3,4\n", {{1, 2}}, "");
  expect_reading("lon,lat,lon_src,lat_src\n1,2,map,map\n", {{1, 2}}, "");
}

TEST(Names, NoGuessIsMadeBesideAColumnOfPositions) {
  for (const char* cell : {"(41.8, -87.7)", "41.8 -87.7", "41°48'N 87°42'W",
                           R"({"type":"Point","coordinates":[1,2]})", "c(-87.7, 41.8)"})
    expect_error(std::string("racks;spaces;place\n1;2;") + cell + "\n", "column 3 .'place'.");
  expect_error("racks;spaces;a;b\n1;2;41°48';87°42'\n", "column 3 .*hold degrees");
  expect_points("lat;lon;place\n1;2;(41.8, -87.7)\n", {{2, 1}});
}

}  // namespace
}  // namespace snughull::test
