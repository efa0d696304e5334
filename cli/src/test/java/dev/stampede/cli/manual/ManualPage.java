package dev.stampede.cli.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;

/** A page of the manual, named from the top of the checkout. */
record ManualPage(String name, Node document) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** The README, CONTRIBUTING.md, and all under docs/. */
  static List<ManualPage> all() {
    return Stream.concat(
            Stream.of("README.md", "CONTRIBUTING.md").map(ROOT::resolve),
            files("docs", ".md").stream())
        .map(ManualPage::read)
        .toList();
  }

  /** The files in or below a directory of the checkout that have this ending. */
  static List<Path> files(String directory, String ending) {
    try (Stream<Path> files = Files.walk(ROOT.resolve(directory))) {
      return files
          .filter(file -> file.toString().endsWith(ending))
          .filter(file -> !file.startsWith(ROOT.resolve("examples/runs")))
          .filter(file -> !inMavenExample(file))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Such a project may need a plug-in, and has tests of its own. */
  private static boolean inMavenExample(Path file) {
    Path path = ROOT.relativize(file);
    return path.startsWith("examples")
        && path.getNameCount() > 2
        && Files.exists(ROOT.resolve(path.subpath(0, 2)).resolve("pom.xml"));
  }

  static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ManualPage read(Path file) {
    Parser parser =
        Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES).build();
    return new ManualPage(ROOT.relativize(file).toString(), parser.parse(text(file)));
  }

  /** Each fenced block in one of these languages, at its first line. */
  Stream<Line> blocks(String... languages) {
    return nodes(FencedCodeBlock.class)
        .filter(block -> List.of(languages).contains(block.getInfo()))
        .map(block -> new Line(name, lineOf(block) + 1, block.getLiteral()));
  }

  Stream<Line> codeSpans() {
    return lines(Code.class, Code::getLiteral);
  }

  Stream<Line> links() {
    return Stream.concat(
        lines(Link.class, Link::getDestination), lines(Image.class, Image::getDestination));
  }

  /** The anchors that GitHub gives its headings. */
  List<String> anchors() {
    return nodes(Heading.class)
        .map(TextContentRenderer.builder().build()::render)
        .map(text -> text.strip().toLowerCase(Locale.ROOT))
        .map(text -> text.replaceAll("[^\\p{L}\\d_ -]", "").replace(' ', '-'))
        .toList();
  }

  private <T extends Node> Stream<Line> lines(Class<T> type, Function<T, String> text) {
    return nodes(type).map(node -> new Line(name, lineOf(node), text.apply(node)));
  }

  private <T extends Node> Stream<T> nodes(Class<T> type) {
    List<Node> all = new ArrayList<>();
    collect(document, all);
    return all.stream().filter(type::isInstance).map(type::cast);
  }

  private static void collect(Node node, List<Node> all) {
    all.add(node);
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      collect(child, all);
    }
  }

  private static int lineOf(Node node) {
    return node.getSourceSpans().get(0).getLineIndex() + 1;
  }
}
