package shop;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.SessionFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.jdbc.core.JdbcTemplate;

@SpringBootApplication
public class Runner {
  record Trial(String name, String size, List<String> seed, String dump) {}

  record Answer(long statements, Object result, List<String> rows) {}

  public static void main(String[] args) throws Exception {
    var json = new ObjectMapper();
    var answers = new ArrayList<Answer>();
    try (var context = SpringApplication.run(Runner.class)) {
      var jdbc = context.getBean(JdbcTemplate.class);
      var statistics = context.getBean(EntityManagerFactory.class).unwrap(SessionFactory.class).getStatistics();
      for (var trial : json.readValue(System.in, Trial[].class)) {
        var service = context.getBean(Class.forName("shop.cases." + trial.name()));
        trial.seed().forEach(jdbc::execute);
        statistics.clear();
        var result = service.getClass().getMethod("run").invoke(service);
        var rows = jdbc.queryForList(trial.dump(), String.class);
        answers.add(new Answer(statistics.getPrepareStatementCount(), result, rows));
      }
    }
    System.out.println(json.writeValueAsString(answers));
  }
}
