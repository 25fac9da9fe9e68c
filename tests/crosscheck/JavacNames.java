// Prints what javac makes of each name in the files given, as one JSON array a line:
// [kind, file, offset, null], or with [file, from, to] for the head of its declaration.
import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.lang.model.element.*;
import javax.tools.*;

public class JavacNames {
  static Trees trees;

  static long from(CompilationUnitTree unit, Tree tree) {
    return trees.getSourcePositions().getStartPosition(unit, tree);
  }

  static long to(CompilationUnitTree unit, Tree tree) {
    return trees.getSourcePositions().getEndPosition(unit, tree);
  }

  static String file(CompilationUnitTree unit) {
    return '"' + unit.getSourceFile().getName() + '"';
  }

  // What comes after a declaration's name and may declare others, or null.
  static Tree inside(Tree tree) {
    if (tree instanceof MethodTree method) return method.getBody();
    if (tree instanceof VariableTree variable) return variable.getInitializer();
    return null;
  }

  static String kindOf(Element element) {
    if (element instanceof VariableElement) return "variable";
    if (element instanceof TypeElement || element instanceof TypeParameterElement) return "type";
    return element != null && element.getKind() == ElementKind.METHOD ? "method" : null;
  }

  static Name nameIn(Tree tree) {
    if (tree instanceof IdentifierTree simple) return simple.getName();
    if (tree instanceof MemberSelectTree qualified) return qualified.getIdentifier();
    return tree instanceof MemberReferenceTree reference ? reference.getName() : null;
  }

  static List<TreePath> pathsIn(CompilationUnitTree unit) {
    List<TreePath> paths = new ArrayList<>();
    new TreePathScanner<Void, Void>() {
      @Override
      public Void scan(Tree tree, Void nothing) {
        // What the compiler has added has no end.
        if (tree != null && to(unit, tree) >= 0) paths.add(new TreePath(getCurrentPath(), tree));
        return super.scan(tree, nothing);
      }
    }.scan(new TreePath(unit), null);
    return paths;
  }

  public static void main(String[] files) throws Exception {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var sources = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    DiagnosticListener<JavaFileObject> stop = it -> {
      if (it.getKind() == Diagnostic.Kind.ERROR) throw new IllegalStateException(it.toString());
    };
    var task = (JavacTask) compiler.getTask(
        null, sources, stop, List.of("-proc:none"), null, sources.getJavaFileObjects(files));
    trees = Trees.instance(task);
    var units = task.parse();
    task.analyze();
    List<TreePath> paths = new ArrayList<>();
    for (CompilationUnitTree unit : units) paths.addAll(pathsIn(unit));

    Map<Element, String> heads = new HashMap<>();
    for (TreePath path : paths) {
      Tree tree = path.getLeaf();
      if (!(tree instanceof ClassTree || tree instanceof MethodTree
          || tree instanceof VariableTree || tree instanceof TypeParameterTree)) continue;
      var unit = path.getCompilationUnit();
      Tree rest = inside(tree);
      // An enum constant's initializer starts where the constant does.
      long end = rest != null && from(unit, rest) > from(unit, tree) && !isConstant(path)
          ? from(unit, rest) : to(unit, tree);
      heads.put(trees.getElement(path), "[%s,%d,%d]".formatted(file(unit), from(unit, tree), end));
    }

    Map<CompilationUnitTree, String> texts = new HashMap<>();
    for (var unit : units) texts.put(unit, unit.getSourceFile().getCharContent(true).toString());
    for (TreePath path : paths) {
      Name name = nameIn(path.getLeaf());
      if (name == null || Set.of("this", "super", "class").contains(name.toString())) continue;
      var unit = path.getCompilationUnit();
      int offset = (int) to(unit, path.getLeaf()) - name.length();
      Element element = trees.getElement(path);
      if (kindOf(element) == null || !texts.get(unit).startsWith(name.toString(), offset)) continue;
      System.out.printf("[\"%s\",%s,%d,%s]%n", kindOf(element), file(unit), offset, heads.get(element));
    }
  }

  static boolean isConstant(TreePath path) {
    return trees.getElement(path).getKind() == ElementKind.ENUM_CONSTANT;
  }
}
