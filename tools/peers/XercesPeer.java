import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.apache.xerces.dom.DOMInputImpl;
import org.apache.xerces.impl.Version;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.SAXException;

/** Xerces-J, with full schema checking. __init__.py describes the protocol. */
public class XercesPeer {
  /** Leaves local files to Xerces, and makes any other location unreadable. */
  static LSInput resolve(String type, String namespace, String publicId, String location, String base) {
    if (location == null || !location.trim().matches("(?s)([A-Za-z][A-Za-z0-9+.-]*:(?<!file:)|(file:)?//[^/]).*")) {
      return null;
    }
    InputStream unreadable = new InputStream() {
      @Override
      public int read() throws IOException {
        throw new IOException("not a local file");
      }
    };
    return new DOMInputImpl(publicId, location, base, unreadable, null);
  }

  /** Null if the schema is not legal. */
  static Schema compile(String path) {
    SchemaFactory factory = new XMLSchemaFactory();
    factory.setResourceResolver(XercesPeer::resolve);
    try {
      return path.isEmpty() ? factory.newSchema() : factory.newSchema(new File(path));
    } catch (SAXException error) {
      return null;
    }
  }

  static boolean accepts(Schema schema, String path) {
    Validator validator = schema.newValidator();
    validator.setResourceResolver(XercesPeer::resolve);
    try {
      validator.validate(new StreamSource(new File(path)));
      return true;
    } catch (SAXException | IOException error) {
      return false;
    }
  }

  public static void main(String[] arguments) throws IOException {
    System.out.println(Version.getVersion());
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] files = line.split("\t");
      Schema schema = compile(files[0]);
      StringBuilder answer = new StringBuilder(schema != null ? "valid" : "invalid");
      for (int i = 1; i < files.length; ++i) {
        answer.append(schema != null && accepts(schema, files[i]) ? " valid" : " invalid");
      }
      System.out.println(answer);
    }
  }
}
