package org.jiterate.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jiterate.io.InputException;
import org.jiterate.io.TextFiles;

/** Compiles a user's source file in memory, with the sources beside it that it needs. */
final class SourceCompiler {
  private static final int MOST_ERRORS_SHOWN = 10;

  private final Path file;
  private final Source source;
  private final Map<String, ByteArrayOutputStream> bytecode = new HashMap<>();
  private final List<String> ownClasses = new ArrayList<>();

  /** The compiler's complaints, which take several lines. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Failure(String message) {
      super(message);
    }
  }

  private SourceCompiler(Path file) {
    this.file = file;
    this.source = new Source(file, TextFiles.readLines(file));
  }

  /** Returns the classes that the file declares, not yet initialised. */
  static List<Class<?>> compile(Path file, List<Path> classPath, ClassLoader parent) {
    SourceCompiler compiler = new SourceCompiler(file);
    compiler.run(classPath);
    ClassLoader loader = compiler.new Loader(parent);
    List<Class<?>> classes = new ArrayList<>();
    for (String name : compiler.ownClasses) {
      try {
        classes.add(loader.loadClass(name));
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("The compiler wrote no " + name, e);
      }
    }
    return classes;
  }

  private void run(List<Path> classPath) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException("this Java has no compiler for " + file + "; use a JDK");
    }
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8)) {
      List<Path> path = new ArrayList<>(ClassPath.ofThisProgram());
      path.addAll(classPath);
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, path);
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of(sourceRoot()));
      List<String> options = List.of("-proc:none", "-g", "-nowarn");
      if (!compiler
          .getTask(
              Writer.nullWriter(), new Output(files), diagnostics, options, null, List.of(source))
          .call()) {
        throw new Failure(describe(diagnostics.getDiagnostics()));
      }
    } catch (IOException e) {
      throw InputException.cannot("compile " + file, e);
    }
  }

  /** Returns the directory above the file's packages, if it lies in them, or else its own. */
  private Path sourceRoot() {
    Path directory = file.toAbsolutePath().normalize().resolveSibling("");
    for (String line : source.lines) {
      if (line.matches("\\s*package\\s+[\\w.]+\\s*;.*")) {
        Path packages = Path.of(line.strip().split("[\\s;]+", -1)[1].replace('.', '/'));
        if (directory.endsWith(packages)) {
          return directory.resolve("../".repeat(packages.getNameCount())).normalize();
        }
      }
    }
    return directory;
  }

  private String describe(List<Diagnostic<? extends JavaFileObject>> diagnostics) {
    List<String> lines = new ArrayList<>(List.of(file + " does not compile:"));
    diagnostics.stream()
        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
        .limit(MOST_ERRORS_SHOWN)
        .forEach(diagnostic -> lines.add(diagnostic.toString()));
    return String.join(System.lineSeparator(), lines);
  }

  /** The file as {@link TextFiles} decodes it. Its name need not be its class's. */
  private static final class Source extends SimpleJavaFileObject {
    private final Path file;
    private final List<String> lines;

    Source(Path file, List<String> lines) {
      super(file.toUri(), Kind.SOURCE);
      this.file = file;
      this.lines = lines;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return String.join("\n", lines);
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }

    @Override
    public String getName() {
      return file.toString();
    }
  }

  private final class Output extends ForwardingJavaFileManager<StandardJavaFileManager> {
    Output(StandardJavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject origin) {
      if (source.equals(origin)) {
        ownClasses.add(name);
      }
      return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return bytecode.computeIfAbsent(name, key -> new ByteArrayOutputStream());
        }
      };
    }
  }

  /** Looks here first, so that an edited copy of a test function is not hidden by the original. */
  private final class Loader extends ClassLoader {
    Loader(ClassLoader parent) {
      super(parent);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      ByteArrayOutputStream code = bytecode.get(name);
      if (code == null) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineClass(name, code.toByteArray(), 0, code.size());
    }
  }
}
