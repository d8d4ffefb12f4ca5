import java.io.File;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;

/** The Xerces-J peer: compiles one schema with full checking, and fails if it is not legal. */
public class XercesCompile {
  public static void main(String[] arguments) throws Exception {
    new XMLSchemaFactory().newSchema(new File(arguments[0]));
  }
}
