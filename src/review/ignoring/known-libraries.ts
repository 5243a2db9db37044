/** Libraries that projects copy as one file or a few, each with its files' names and the way that they open. */
import { fileNameOf } from "../../../analyzers/language.ts";

export interface KnownLibrary {
  name: string;
  file: RegExp;
  opening: RegExp;
}

const LIBRARIES: readonly KnownLibrary[] = [
  { name: "Catch2", file: /^catch(2|_amalgamated)?\./, opening: /Catch v\d|Two Blue Cubes/ },
  { name: "doctest", file: /^doctest\./, opening: /doctest\.h - the lightest/ },
  { name: "GoogleTest", file: /^g(test|mock)(-gtest)?(-all)?\./, opening: /Google (C\+\+ )?(Test|Mock)/ },
  { name: "FakeIt", file: /^fakeit\./, opening: /FakeIt - A Simplified/ },
  { name: "nlohmann/json", file: /json(_fwd)?\./, opening: /JSON for Modern C\+\+/ },
  { name: "picojson", file: /^picojson\./, opening: /Kazuho Oku/ },
  { name: "JsonCpp", file: /^json(cpp|-forwards)?\./, opening: /Json-cpp amalgam/ },
  { name: "stb", file: /^(im)?stb_/, opening: /public domain/i },
  { name: "Dear ImGui", file: /^imgui/, opening: /^\/\/ dear imgui[,:]/ },
  { name: "TinyXML", file: /^tiny(xml|str)/, opening: /Lee Thomason|sourceforge\.net\/projects\/tinyxml/ },
  { name: "pugixml", file: /^pugi/, opening: /pugixml parser - version/ },
  { name: "RapidXml", file: /^rapidxml/, opening: /Marcin Kalicinski/ },
  { name: "tinyobjloader, TinyGLTF or TinyEXR", file: /^tiny(_obj_loader|_gltf|exr)\./, opening: /Syoyo Fujita/ },
  { name: "tinyformat", file: /^tinyformat\./, opening: /Chris Foster/ },
  { name: "cpp-httplib", file: /^httplib\./, opening: /Yuji Hirose/ },
  { name: "cxxopts", file: /^cxxopts\./, opening: /Jarryd Beck/ },
  { name: "CLI11", file: /^cli11\./, opening: /CLI11: Version/ },
  { name: "LodePNG", file: /^lodepng\./, opening: /LodePNG version/ },
  { name: "moodycamel's queues", file: /^(blocking)?(concurrent|readerwriter)queue\./, opening: /Cameron Desrochers/ },
  { name: "robin_hood", file: /^robin_hood\./, opening: /Martin Ankerl/ },
  { name: "SQLite", file: /^sqlite3(ext)?\./, opening: /In place of\s+\W*a legal notice/ },
  { name: "Vulkan Memory Allocator", file: /^vk_mem_alloc\./, opening: /Advanced Micro Devices/ },
  { name: "SimpleJson", file: /^simplejson\.cs$/, opening: /Outercurve Foundation/ },
  { name: "MiniJSON", file: /^minijson\.cs$/, opening: /Calvin Rien/ },
];

/** Those that the file may belong to, by its name. */
export function librariesNamedLike(path: string): KnownLibrary[] {
  const name = fileNameOf(path).toLowerCase();
  return LIBRARIES.filter(({ file }) => file.test(name));
}
