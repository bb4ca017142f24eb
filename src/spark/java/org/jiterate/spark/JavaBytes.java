package org.jiterate.spark;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Java serialization of users' objects, whichever serializer the application has set. Spark's
 * version of it finds the application's classes on an executor.
 */
final class JavaBytes {
  private JavaBytes() {}

  static byte[] write(Object object) throws IOException {
    ByteBuffer buffer = serializer().serialize(object, ClassTag.Any());
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  static Object read(byte[] bytes) {
    return serializer().deserialize(ByteBuffer.wrap(bytes), ClassTag.Any());
  }

  private static SerializerInstance serializer() {
    // The debug report crashes a driver that was started without spark-submit's --add-opens.
    SparkConf settings = new SparkConf(false).set("spark.serializer.extraDebugInfo", "false");
    return new JavaSerializer(settings).newInstance();
  }
}
