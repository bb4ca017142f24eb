package org.jiterate.report;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An SVG figure, read back. It fails if the file is not well-formed XML. */
final class Drawing {
  private final Document svg;

  Drawing(byte[] bytes) {
    try {
      svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(bytes));
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new AssertionError(e);
    }
  }

  static Drawing of(Figure figure) {
    return new Drawing(figure.chart().svg());
  }

  static Drawing onAPhone(Figure figure) {
    return new Drawing(figure.chart().narrowSvg().orElseThrow());
  }

  List<String> labels() {
    return elements("text").stream().map(Element::getTextContent).toList();
  }

  String text() {
    return String.join("\n", labels());
  }

  /** The x and y, in turn, of each path whose "stroke" or "fill" has this colour. */
  List<double[]> paths(String paint, String colour) {
    return elements("path").stream()
        .filter(path -> ((Element) path.getParentNode()).getAttribute(paint).equals(colour))
        .map(path -> path.getAttribute("d").replaceAll("[MLCz]", "").strip().split("\\s+"))
        .map(words -> Arrays.stream(words).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  /** The height that the longest line of this colour spans, in points. */
  double heightOf(String colour) {
    double[] line =
        paths("stroke", colour).stream().max((a, b) -> a.length - b.length).orElseThrow();
    double[] y = IntStream.range(0, line.length / 2).mapToDouble(i -> line[2 * i + 1]).toArray();
    Arrays.sort(y);
    return y[y.length - 1] - y[0];
  }

  private List<Element> elements(String tag) {
    NodeList nodes = svg.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }
}
