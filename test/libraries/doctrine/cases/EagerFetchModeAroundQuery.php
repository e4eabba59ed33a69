<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;
use Doctrine\ORM\Mapping\ClassMetadata;
use Doctrine\ORM\Query;

class EagerFetchModeAroundQuery
{
    public function run(EntityManagerInterface $em)
    {
        $books = $this->withAuthors($em->getRepository(Book::class)->createQueryBuilder('b')->getQuery())->getResult();
        return array_map(fn ($book) => $book->getAuthor()->getName(), $books);
    }

    private function withAuthors(Query $query): Query
    {
        $query->setFetchMode(Book::class, 'author', ClassMetadata::FETCH_EAGER);
        return $query;
    }
}
